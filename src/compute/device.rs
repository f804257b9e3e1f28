//! What the browser tells of the device that it runs on.

use gloo_utils::window;
use js_sys::Reflect;

const MEGABYTE: usize = 1 << 20;
const GIGABYTE: f64 = (1 << 30) as f64;
const COMPUTER_BYTES: usize = 1536 * MEGABYTE;
const HANDHELD_BYTES: usize = 512 * MEGABYTE;
/// An iPhone tells nothing of its memory, ends a tab without warning, and lets dismissed workers
/// run on. So it gets what a phone of 1 GB would.
const IPHONE_BYTES: usize = 256 * MEGABYTE;
/// The share of a device's memory that one tab may take.
const TAB_SHARE: f64 = 0.25;

pub struct Device {
    user_agent: String,
    has_touch: bool,
    /// Only Chromium tells, and only to a secure page.
    memory_gb: Option<f64>,
    cores: usize,
}

thread_local! {
    pub static DEVICE: Device = Device::read();
}

impl Device {
    fn read() -> Self {
        let navigator = window().navigator();
        let memory = Reflect::get(&navigator, &"deviceMemory".into());
        Self {
            user_agent: navigator.user_agent().unwrap_or_default(),
            has_touch: navigator.max_touch_points() > 1,
            memory_gb: memory.ok().and_then(|memory| memory.as_f64()),
            cores: navigator.hardware_concurrency() as usize,
        }
    }

    /// One worker for each core, within reason.
    pub fn usual_workers(&self) -> usize {
        self.cores.clamp(1, 8)
    }

    /// The memory that the page and all its workers are to fit in.
    pub fn budget_bytes(&self) -> usize {
        let most = match self.is_handheld() {
            true if self.user_agent.contains("iPhone") => IPHONE_BYTES,
            true => HANDHELD_BYTES,
            false => COMPUTER_BYTES,
        };
        match self.memory_gb {
            Some(memory_gb) => most.min((memory_gb * GIGABYTE * TAB_SHARE) as usize),
            None => most,
        }
    }

    /// WebKit, which is every browser on iOS, lets WebAssembly run on in a terminated worker.
    /// No feature test for this is safe, since it would leave such a worker behind.
    pub fn can_stop_workers(&self) -> bool {
        !self.user_agent.contains("AppleWebKit") || self.user_agent.contains("Chrome/")
    }

    fn is_handheld(&self) -> bool {
        let names = |name| self.user_agent.contains(name);
        // An iPad calls itself a Macintosh.
        ["iPhone", "iPad", "Android", "Mobile"].into_iter().any(names)
            || (names("Macintosh") && self.has_touch)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_budget_and_the_way_to_stop_follow_the_device() {
        let chrome = "(X11; Linux x86_64) AppleWebKit/537.36 Chrome/140.0 Safari/537.36";
        let safari = "(Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Safari/605.1.15";
        let chrome_on_ios = "(iPhone) AppleWebKit/605.1.15 CriOS/140.0 Mobile/15E148";
        let android = "(Linux; Android 10) AppleWebKit/537.36 Chrome/140.0 Mobile";
        for (user_agent, has_touch, memory_gb, megabytes, can_stop) in [
            (chrome, true, Some(32.0), 1536, true),
            (chrome, false, Some(2.0), 512, true),
            ("(X11; Linux x86_64) Gecko/20100101 Firefox/140.0", false, None, 1536, true),
            (safari, false, None, 1536, false),
            (safari, true, None, 512, false),
            (chrome_on_ios, true, None, 256, false),
            (android, true, Some(8.0), 512, true),
            (android, true, Some(1.0), 256, true),
        ] {
            let device =
                Device { user_agent: user_agent.to_owned(), has_touch, memory_gb, cores: 4 };
            assert_eq!(device.budget_bytes(), megabytes * MEGABYTE, "{user_agent}");
            assert_eq!(device.can_stop_workers(), can_stop, "{user_agent}");
        }
    }
}
