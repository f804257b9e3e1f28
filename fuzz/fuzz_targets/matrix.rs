//! Any file is refused, or gives a lattice that survives its own text.
#![no_main]

use dirtypaper::lattice::Lattice;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(Ok(lattice)) = dirtypaper::text::decode(bytes).map(|text| text.parse::<Lattice>())
    else {
        return;
    };
    assert!(lattice.side().is_normal());
    assert_eq!(
        lattice.to_string().parse::<Lattice>().map(|again| again.to_string()),
        Ok(lattice.to_string())
    );
});
