//! The flags that move the limits.

use crate::kernel::Limits;

#[derive(clap::Args)]
#[group(id = "limits")]
#[command(next_help_heading = "Limits (a number, or one with K, M or G)")]
pub struct Args {
    /// Bytes in one input file
    #[arg(long, global = true, value_name = "N", value_parser = bytes, default_value_t = Limits::default().file_size)]
    max_file_size: u64,
    /// Depth of brackets and of terms
    #[arg(long, global = true, value_name = "N", value_parser = count, default_value_t = Limits::default().nesting)]
    max_nesting: u64,
    /// Steps in one run of a program
    #[arg(long, global = true, value_name = "N", value_parser = count, default_value_t = Limits::default().steps)]
    max_steps: u64,
    /// Units of work for one phase, or for each 32 MB of a certificate
    #[arg(long, global = true, value_name = "N", value_parser = count, default_value_t = Limits::default().work)]
    max_work: u64,
    /// Bytes that hold the terms of one file
    #[arg(long, global = true, value_name = "N", value_parser = bytes, default_value_t = Limits::default().memory)]
    max_memory: u64,
    /// Bits in one integer
    #[arg(long, global = true, value_name = "N", value_parser = bytes, default_value_t = Limits::default().integer)]
    max_integer: u64,
    /// Bytes in one string or symbol
    #[arg(long, global = true, value_name = "N", value_parser = bytes, default_value_t = Limits::default().string)]
    max_string: u64,
    /// Bytes printed for one value or program
    #[arg(long, global = true, value_name = "N", value_parser = bytes, default_value_t = Limits::default().output)]
    max_output: u64,
}

impl Args {
    pub fn limits(&self) -> Limits {
        Limits {
            file_size: self.max_file_size,
            nesting: self.max_nesting,
            steps: self.max_steps,
            work: self.max_work,
            memory: self.max_memory,
            integer: self.max_integer,
            string: self.max_string,
            output: self.max_output,
        }
    }
}

fn count(text: &str) -> Result<u64, String> {
    scaled(text, 1000)
}

fn bytes(text: &str) -> Result<u64, String> {
    scaled(text, 1024)
}

fn scaled(text: &str, kilo: u64) -> Result<u64, String> {
    let text = text.to_ascii_uppercase().replace('_', "");
    let suffixed = ['K', 'M', 'G']
        .into_iter()
        .zip(1..)
        .find_map(|(suffix, power)| Some((text.strip_suffix(suffix)?, power)));
    let (digits, power) = suffixed.unwrap_or((&text, 0));
    let number = digits.parse::<u64>().ok().and_then(|number| number.checked_mul(kilo.pow(power)));
    number.ok_or_else(|| "expected a number such as 5000, 20M or 4G".to_owned())
}
