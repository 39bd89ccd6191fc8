//! A script's options. Any is accepted and reads back, as most only tune some solver.

use rustc_hash::FxHashMap;

use crate::error::{Error, Span};

/// Z3's `:timeout` when there is none.
const NO_TIMEOUT: &str = "4294967295";

/// The options that read back without having been set.
const DEFAULTS: [(&str, &str); 17] = [
    (":print-success", "false"),
    (":global-declarations", "false"),
    (":interactive-mode", "false"),
    (":produce-models", "true"),
    (":produce-proofs", "false"),
    (":produce-unsat-cores", "false"),
    (":produce-unsat-assumptions", "false"),
    (":produce-assignments", "false"),
    (":produce-assertions", "false"),
    (":regular-output-channel", "stdout"),
    (":diagnostic-output-channel", "stderr"),
    (":random-seed", "0"),
    (":verbosity", "0"),
    (":reproducible-resource-limit", "0"),
    (":smtlib2_compliant", "false"),
    (":dump_models", "false"),
    (":timeout", NO_TIMEOUT),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings(FxHashMap<String, String>);

fn standard_name(name: &str) -> &str {
    match name {
        ":global-decls" => ":global-declarations",
        ":smtlib2-compliant" => ":smtlib2_compliant",
        ":dump-models" => ":dump_models",
        _ => name,
    }
}

fn default(name: &str) -> Option<&'static str> {
    DEFAULTS.iter().find(|(known, _)| *known == name).map(|(_, value)| *value)
}

impl Settings {
    /// False if the option asks for what is never done.
    pub fn set(&mut self, name: &str, value: &str, command: Span) -> Result<bool, Error> {
        let name = standard_name(name);
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let wanted = match default(name) {
            Some("true" | "false") if value.parse::<bool>().is_err() => Some("`true` or `false`"),
            Some(usual) if is_number(usual) && !is_number(value) => Some("a whole number"),
            _ => None,
        };
        if let Some(wanted) = wanted {
            return Err(Error::sort(
                command,
                format!("`{name}` cannot take this value"),
                format!("give it {wanted}"),
            ));
        }
        let is_supported = match name {
            ":produce-proofs" => value == "false",
            ":opt.priority" => value != "pareto",
            ":regular-output-channel" => value == "stdout",
            _ => true,
        };
        if is_supported {
            self.0.insert(name.to_string(), value.to_string());
        }
        if (name, value) == (":smtlib2_compliant", "true") {
            self.0.insert(":print-success".to_string(), value.to_string());
        }
        Ok(is_supported)
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let name = standard_name(name);
        self.0.get(name).map(String::as_str).or_else(|| default(name))
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|value| value == "true")
    }

    /// The seconds that `:timeout` allows, if it was set. Infinite for no limit.
    pub fn timeout(&self) -> Option<f64> {
        let milliseconds = self.0.get(":timeout").filter(|value| *value != NO_TIMEOUT);
        let seconds = milliseconds.and_then(|value| value.parse::<f64>().ok()).map(|value| value / 1000.0);
        self.0
            .contains_key(":timeout")
            .then(|| seconds.filter(|seconds| *seconds > 0.0).unwrap_or(f64::INFINITY))
    }
}
