use std::fmt;

/// Prints a number like C's `%g`, as FastJet's descriptions do.
///
/// ```
/// assert_eq!(fastjet_core::SixDigits(1.0 / 3.0).to_string(), "0.333333");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SixDigits(pub f64);

impl fmt::Display for SixDigits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scientific = format!("{:.5e}", self.0);
        let Some((mantissa, exponent)) = scientific.split_once('e') else {
            return f.pad(&scientific.to_lowercase());
        };
        let exponent: i32 = exponent.parse().map_err(|_| fmt::Error)?;
        if (-4..6).contains(&exponent) {
            let decimals = (5 - exponent) as usize;
            f.pad(without_trailing_zeros(&format!("{:.decimals$}", self.0)))
        } else {
            f.pad(&format!("{}e{exponent:+03}", without_trailing_zeros(mantissa)))
        }
    }
}

fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') { number.trim_end_matches('0').trim_end_matches('.') } else { number }
}

#[cfg(test)]
mod tests {
    use super::SixDigits;

    #[test]
    fn prints_as_printf_does() {
        for (value, text) in [
            (0.0, "0"),
            (0.4, "0.4"),
            (-1.0, "-1"),
            (100000.0, "100000"),
            (999999.5, "1e+06"),
            (1234567.0, "1.23457e+06"),
            (0.0001, "0.0001"),
            (0.00001, "1e-05"),
            (1e-100, "1e-100"),
            (f64::INFINITY, "inf"),
            (f64::NAN, "nan"),
        ] {
            assert_eq!(SixDigits(value).to_string(), text);
        }
    }
}
