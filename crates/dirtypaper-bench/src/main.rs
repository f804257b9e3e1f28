//! Times one workload: `dirtypaper-bench KIND ARGUMENT SECONDS` prints its work a second.
//! In a browser worker, `measure` does the same.

mod allocations;
mod workloads;

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, kind, argument, seconds] = &arguments[..] else {
        panic!("usage: KIND ARGUMENT SECONDS")
    };
    let start = std::time::Instant::now();
    let seconds = seconds.parse().expect("SECONDS is a number");
    println!("{}", workloads::measure(kind, argument, seconds, || start.elapsed().as_secs_f64()));
}

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(target_arch = "wasm32")]
mod browser {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = performance)]
        fn now() -> f64;
    }

    #[wasm_bindgen]
    pub fn measure(kind: &str, argument: &str, seconds: f64) -> f64 {
        crate::workloads::measure(kind, argument, seconds, || now() / 1000.0)
    }
}
