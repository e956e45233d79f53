//! The guards that `%guard` declares: looks at the text, and questions to the hook.

use core::ops::Range;

use llano_layout::conditions::Named;
use llano_layout::look;

use super::terms::Oracle;

/// Tests a guard of `%guard` between two tokens, which `gap` lies between.
pub(super) fn passes(
    program: &[u32],
    guard: Named,
    input: &[u8],
    gap: Range<u32>,
    oracle: Option<&dyn Oracle>,
) -> bool {
    match guard {
        Named::Look(start) => {
            let look = &program[start as usize..];
            let at = if look[0] & look::IS_BEHIND != 0 {
                gap.start
            } else {
                gap.end
            };
            look::holds(look, input, at as usize)
        }
        Named::Hook(start) => oracle.is_none_or(|oracle| {
            let data = &program[start as usize..];
            oracle.holds(&data[1..=data[0] as usize], gap.end)
        }),
    }
}
