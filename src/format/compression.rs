//! Certificates compressed with Zstandard.

use crate::kernel::Limit;
use std::io::{self, Read, Write};

/// Compressing at this level takes about half as long as proving and checking. Higher ones gain little.
const LEVEL: i32 = 10;

/// The text of a certificate, whether or not `input` is compressed. The caller must bound what it reads. `size_limit`
/// bounds the compressed bytes, which could otherwise go on for ever without giving any.
pub fn decompressed<'a>(mut input: impl Read + 'a, size_limit: u64) -> io::Result<Box<dyn Read + 'a>> {
    let mut magic = Vec::new();
    input.by_ref().take(4).read_to_end(&mut magic)?;
    let is_compressed = matches!(magic[..], [0x28, 0xb5, 0x2f, 0xfd] | [0x50..=0x5f, 0x2a, 0x4d, 0x18]);
    let whole = io::Cursor::new(magic).chain(input);
    if !is_compressed {
        return Ok(Box::new(whole));
    }
    Ok(Box::new(Decoder(zstd::Decoder::new(whole.take(size_limit))?)))
}

struct Decoder<R: Read>(zstd::Decoder<'static, io::BufReader<io::Take<R>>>);

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let outcome = self.0.read(buffer);
        let is_cut_short = self.0.get_ref().get_ref().limit() == 0;
        match outcome {
            Ok(0) | Err(_) if is_cut_short => Err(io::Error::other(Limit::FileSize)),
            Err(error) => {
                Err(io::Error::other(format!("the compressed stream is damaged, or ends early: {error}")))
            }
            read => read,
        }
    }
}

/// Compresses into `output`, once `finish` has been called.
pub fn compressor<W: Write>(output: W) -> io::Result<zstd::Encoder<'static, W>> {
    zstd::Encoder::new(output, LEVEL)
}
