//! Whether a point lies in recorded layers, worked out from the JSON alone.

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::Zero;
use serde_json::Value;

type Number = Ratio<BigInt>;

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn number(value: &Value) -> Number {
    match value.as_str().expect("numbers are strings") {
        // As a coordinate, a proposition is true at 0.
        "true" => Number::zero(),
        "false" => BigInt::from(1).into(),
        digits => digits.parse().expect("a whole number or a fraction"),
    }
}

/// Whether `point` is one of the `theory` that `result` has. Over ℤ a fraction is none.
pub fn is_point_of(result: &Value, point: &Value) -> bool {
    list(&result["variables"]).iter().all(|name| {
        let value = &point[name.as_str().unwrap()];
        let is_truth = value == "true" || value == "false";
        is_truth == list(&result["propositions"]).contains(name)
            && (result["theory"] == "real" || number(value).is_integer())
    })
}

/// Whether an odd number of `layers` hold `point`.
pub fn is_solution(layers: &Value, variables: &Value, point: &Value) -> bool {
    let holds = |layer: &&Value| list(&layer["cells"]).iter().any(|cell| contains(cell, variables, point));
    list(layers).iter().filter(holds).count() % 2 == 1
}

fn contains(cell: &Value, variables: &Value, point: &Value) -> bool {
    let value_of = |name: &Value| &point[name.as_str().unwrap()];
    if list(&cell["atoms"]).iter().any(|name| value_of(name) != "true") {
        return false;
    }
    let coordinates = list(variables).iter().map(|name| number(value_of(name)));
    match cell["kind"].as_str().unwrap() {
        "cube" => true,
        "box" => coordinates.enumerate().all(|(at, x)| {
            let (lower, upper) = (&cell["lower"][at], &cell["upper"][at]);
            (lower.is_null() || number(lower) <= x) && (upper.is_null() || x <= number(upper))
        }),
        kind => {
            let mut rest: Vec<Number> =
                coordinates.zip(list(&cell["base"])).map(|(x, base)| x - number(base)).collect();
            // Each period starts later than the one before, so its first entry settles its multiple.
            for period in list(&cell["periods"]) {
                let period: Vec<Number> = list(period).iter().map(number).collect();
                let start = period.iter().position(|entry| !entry.is_zero()).unwrap();
                let times = &rest[start] / &period[start];
                if kind == "lattice" && !times.is_integer() {
                    return false;
                }
                rest.iter_mut().zip(&period).for_each(|(x, entry)| *x -= &times * entry);
            }
            rest.iter().all(Zero::is_zero)
        }
    }
}
