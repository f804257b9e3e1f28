//! Small services of the browser.

use gloo_timers::callback::Timeout;
use gloo_utils::{document, window};
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Element, HtmlCanvasElement, HtmlElement,
    Response, Url,
};

/// Long enough for any browser to have started the download.
const DOWNLOAD_MS: u32 = 60_000;

/// Milliseconds on a steady clock, in the page or in a worker.
pub fn now_ms() -> f64 {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = performance)]
        fn now() -> f64;
    }
    now()
}

pub fn prefers_reduced_motion() -> bool {
    window()
        .match_media("(prefers-reduced-motion: reduce)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}

pub fn select_all(selector: &str) -> Vec<Element> {
    let Ok(list) = document().query_selector_all(selector) else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.get(index)?.dyn_into().ok()).collect()
}

/// Fetches the file that the build has listed in the `meta` element of that name. The error is the
/// cause, as a clause.
pub async fn fetch_listed(name: &str) -> Result<Response, String> {
    let entry = select_all(&format!("meta[name={name}]")).pop();
    let file = entry.and_then(|entry| entry.get_attribute("content"));
    let file = file.ok_or_else(|| format!("index.html does not list {name}"))?;
    let answer = JsFuture::from(window().fetch_with_str(&file)).await;
    let response: Response = answer.map_err(|_| "the server did not answer")?.unchecked_into();
    if !response.ok() {
        return Err(format!("{file} has status {}", response.status()));
    }
    Ok(response)
}

pub fn new_canvas() -> HtmlCanvasElement {
    document().create_element("canvas").expect("canvas is an element").unchecked_into()
}

pub fn context_of(element: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(element.get_context("2d").ok()??.unchecked_into())
}

pub fn download_text(name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let address = Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &Array::of1(&text.into()),
        &options,
    )?)?;
    download(name, &address)?;
    Timeout::new(DOWNLOAD_MS, move || {
        let _ = Url::revoke_object_url(&address);
    })
    .forget();
    Ok(())
}

pub fn download_canvas(name: &str, canvas: &HtmlCanvasElement) -> Result<(), JsValue> {
    download(name, &canvas.to_data_url()?)
}

pub fn download(name: &str, address: &str) -> Result<(), JsValue> {
    let anchor: HtmlElement = document().create_element("a")?.unchecked_into();
    anchor.set_attribute("href", address)?;
    anchor.set_attribute("download", &format!("dirty-paper-{name}"))?;
    anchor.click();
    Ok(())
}
