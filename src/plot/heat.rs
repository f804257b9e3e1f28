//! The colours of a heat map.

use plotters::style::RGBColor;

/// The colour for `share` of the way up the scale.
///
/// The scale is a stretch of a helix in Oklab, from blue through green to yellow, so equal steps
/// look equally large and it stays in order when printed in grey. All of it is light on light paper
/// and dark on dark paper, so that lines and type stand out from it.
pub fn heat_colour(share: f64, on_dark_paper: bool) -> RGBColor {
    let share = share.clamp(0.0, 1.0);
    let between = |[first, last]: [f64; 2]| first + share * (last - first);
    let (lightness, chroma) =
        if on_dark_paper { ([0.27, 0.6], 0.075) } else { ([0.62, 0.96], 0.11) };
    let (sine, cosine) = between([290.0, 100.0]).to_radians().sin_cos();
    from_oklab([between(lightness), chroma * cosine, chroma * sine])
}

fn from_oklab([lightness, a, b]: [f64; 3]) -> RGBColor {
    let long = (lightness + 0.396_337_777_4 * a + 0.215_803_757_3 * b).powi(3);
    let medium = (lightness - 0.105_561_345_8 * a - 0.063_854_172_8 * b).powi(3);
    let short = (lightness - 0.089_484_177_5 * a - 1.291_485_548 * b).powi(3);
    let encode = |linear: f64| {
        let level = if linear < 0.003_130_8 {
            12.92 * linear
        } else {
            1.055 * linear.powf(1.0 / 2.4) - 0.055
        };
        (255.0 * level).round() as u8
    };
    RGBColor(
        encode(4.076_741_662_1 * long - 3.307_711_591_3 * medium + 0.230_969_929_2 * short),
        encode(-1.268_438_004_6 * long + 2.609_757_401_1 * medium - 0.341_319_396_5 * short),
        encode(-0.004_196_086_3 * long - 0.703_418_614_7 * medium + 1.707_614_701 * short),
    )
}
