//! The npm package's functions. They only convert: arguments from JavaScript, results to plain objects.

mod playground;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::error::{Error, Span};
use crate::options::Options;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = JSON, js_name = parse)]
    fn parse_json(text: &str) -> JsValue;
}

#[wasm_bindgen(start, private)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

/// By way of JSON, so that the result is just what the command's `--json` prints.
fn reply<T: Serialize>(call: impl FnOnce() -> Result<T, Error>) -> JsValue {
    let json = match call() {
        Ok(value) => serde_json::to_string(&value),
        Err(error) => serde_json::to_string(&error),
    };
    parse_json(&json.expect("results have only string keys"))
}

fn text(source: &JsValue) -> Result<String, Error> {
    let refusal =
        || Error::syntax(Span::default(), "the source is not a string", "pass the formula as a string");
    source.as_string().ok_or_else(refusal)
}

fn argument<T: DeserializeOwned>(value: JsValue, help: &str) -> Result<T, Error> {
    let refusal =
        |cause| Error::syntax(Span::default(), format!("an argument cannot be read: {cause}"), help);
    serde_wasm_bindgen::from_value(value)
        .map_err(|cause| refusal(cause.to_string().replacen("Error: ", "", 1)))
}

fn read_options(options: JsValue) -> Result<Options, Error> {
    let help = "pass options such as `{ theory: \"int\", timeout: 10 }`, or none";
    Ok(argument::<Option<Options>>(options, help)?.unwrap_or_default())
}
