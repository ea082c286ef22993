//! Finds which definitions are mutually recursive, and an order in which they can be bound.

/// Definitions that all depend on each other.
pub struct Component {
    pub members: Vec<usize>,
    /// False only for a single member that does not depend on itself.
    pub recursive: bool,
}

/// The strongly connected components that `roots` reach, each after all that it points to and otherwise in
/// the order of the roots. This is Tarjan's algorithm, with its stack on the heap.
pub fn components(edges: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<Component> {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    // For an unfinished vertex, the lowest height in `unfinished` that it is known to reach.
    let mut lowest = vec![UNSEEN; edges.len()];
    let (mut unfinished, mut found) = (Vec::new(), Vec::new());
    let mut path = Vec::new();
    for root in roots {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(vertex) = entering.take() {
                unfinished.push(vertex);
                lowest[vertex] = unfinished.len();
                path.push((vertex, unfinished.len(), edges[vertex].iter().peekable()));
            }
            let Some((vertex, height, targets)) = path.last_mut() else { break };
            match targets.peek() {
                Some(&&target) if lowest[target] == UNSEEN => entering = Some(target),
                Some(&&target) => {
                    lowest[*vertex] = lowest[*vertex].min(lowest[target]);
                    targets.next();
                }
                None => {
                    if lowest[*vertex] == *height {
                        let mut members = unfinished.split_off(*height - 1);
                        members.sort_unstable();
                        members.iter().for_each(|&member| lowest[member] = FINISHED);
                        let recursive = members.len() > 1 || edges[*vertex].contains(vertex);
                        found.push(Component { members, recursive });
                    }
                    path.pop();
                }
            }
        }
    }
    found
}
