//! Minimal unsatisfiable cores: members that have no solution together, but have one without any one of them.
//!
//! Try to leave out half of the candidates, then quarters, and so on down to single ones. A small core
//! among n candidates is found in a few times log n checks. What could not be left out alone can never
//! be left out later, since leaving out others only adds solutions.

/// The positions of a core among so many candidates, which have no solution together, in rising order.
pub(crate) fn minimal_core<E>(
    candidates: usize,
    is_satisfiable: &mut dyn FnMut(&[usize]) -> Result<bool, E>,
) -> Result<Vec<usize>, E> {
    let (mut core, mut stride) = (Vec::from_iter(0..candidates), candidates);
    while stride > 0 {
        let mut start = 0;
        while start < core.len() {
            let end = core.len().min(start + stride);
            if is_satisfiable(&[&core[..start], &core[end..]].concat())? {
                start = end;
            } else {
                core.drain(start..end);
            }
        }
        stride = if stride == 1 { 0 } else { stride.min(core.len()).div_ceil(2) };
    }
    Ok(core)
}
