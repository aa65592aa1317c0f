//! Prints a line for each way to run each of `tests/cases` in the playground: the request, and the
//! answer of the native build. `cases.test.js` holds the WebAssembly build to these.

use eopl_tests::cases::Case;
use eopl_tests::{book, language};
use serde_json::{Value, json};

fn main() {
    for stage in book() {
        let language = language(stage);
        for case in Case::all_of(stage) {
            let choices = json!({ "language": stage, "exercises": case.options.switches });
            let plain = json!({ "ask": "run", "text": case.program(), "choices": choices });
            let changed = |change: &dyn Fn(&mut Value)| {
                let mut request = plain.clone();
                change(&mut request);
                request
            };
            let view = |name: &str| {
                changed(&|it| {
                    (it["ask"], it["view"], it["columns"]) =
                        (json!("view"), json!(name), json!(100))
                })
            };
            let mut requests = vec![plain.clone(), view("trace")];
            // WebAssembly cannot make machine code.
            for variant in language.variants.iter().filter(|variant| variant.name != "native") {
                requests.push(changed(&|it| it["choices"]["variant"] = json!(variant.name)));
            }
            if language.types.is_some() {
                requests.extend(
                    case.lines("unchecked:")
                        .map(|_| changed(&|it| it["choices"]["unchecked"] = json!(true))),
                );
                requests.push(view("type"));
            }
            for request in requests.iter().map(Value::to_string) {
                println!("{}", json!([request, playground::answer(&request, |_, _| {})]));
            }
        }
    }
}
