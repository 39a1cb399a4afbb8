//! Keeps the generated files in step with the Rust that they come from.
//!
//! `make generated` rewrites them.

use super::{answer, describe, edit, export, form, readout, session, simulation_overlay};
use crate::models::{self, Entry};
use crate::plot::{Chart, Frame, Palette, Style};
use crate::schema::{Declared, Kind, Parameter};
use crate::study::goal::Goal;
use crate::study::view::View;
use std::collections::BTreeMap;
use ts_rs::{Config, TS, TypeVisitor};

/// The declaration of each type that is visited, and of all that those mention.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new().with_large_int("number");
        if T::output_path().is_none() || self.0.contains_key(&T::ident(&config)) {
            return;
        }
        let docs = T::docs().unwrap_or_default();
        self.0.insert(T::ident(&config), format!("{docs}export {}\n", T::decl(&config)));
        T::visit_dependencies(self);
    }
}

/// An object type with an optional member for each parameter.
fn members(parameters: &[Parameter]) -> String {
    let member = |parameter: &Parameter| {
        let kind = match parameter.kind {
            Kind::Integer | Kind::Real => "number".to_owned(),
            Kind::Flag => "boolean".to_owned(),
            Kind::Choice(choices) => choices
                .iter()
                .flat_map(|choice| [choice.name].into_iter().chain(choice.aliases.iter().copied()))
                .map(|name| format!("{name:?}"))
                .collect::<Vec<_>>()
                .join(" | "),
            Kind::Text => "string".to_owned(),
            Kind::Numbers | Kind::Integers => "number[]".to_owned(),
            Kind::Shape => "number[] | string".to_owned(),
            Kind::Names => "string | (string | number | boolean)[]".to_owned(),
            Kind::Matrix | Kind::Edges | Kind::Paths => "number[][]".to_owned(),
            Kind::Table(columns) => members(columns) + "[]",
        };
        format!("/** {} */\n{}?: {kind};\n", parameter.help, parameter.key)
    };
    format!("{{\n{}}}", parameters.iter().map(member).collect::<String>())
}

/// The keys of scenarios, views and goals, for the npm package.
fn key_types() -> String {
    let scenario = |model: &Entry| {
        members((model.parameters)()).replacen(
            '{',
            &format!("{{\nmodel: {:?};", model.about.name),
            1,
        )
    };
    let scenarios = models::all().map(scenario).collect::<Vec<_>>().join(" | ");
    let [view, goal] = [View::declared(), Goal::declared()].map(members);
    format!(
        "export type ScenarioKeys = {scenarios};\n\
         export type ViewKeys = {view};\n\
         export type GoalKeys = {goal};\n"
    )
}

fn assert_current(path: &str, expected: &str) {
    let path = format!("{}/{path}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("FABRIQ_GENERATE").is_some() {
        std::fs::write(&path, expected).unwrap();
    }
    let is_current = std::fs::read_to_string(&path).is_ok_and(|text| text == expected);
    assert!(is_current, "{path} is out of date: run `make generated`");
}

#[test]
fn generated_types_are_current() {
    let mut all = Declarations::default();
    all.visit::<answer::Answer>();
    all.visit::<simulation_overlay::Overlay>();
    all.visit::<simulation_overlay::SimulationResult>();
    all.visit::<simulation_overlay::SimulationRequest>();
    all.visit::<describe::DataTable>();
    all.visit::<describe::Description>();
    all.visit::<edit::Edit>();
    all.visit::<export::Exports>();
    all.visit::<form::PageForm>();
    all.visit::<readout::Cursor>();
    all.visit::<readout::Readout>();
    all.visit::<session::Outcome>();
    all.visit::<Chart>();
    all.visit::<Frame>();
    all.visit::<Style>();
    all.visit::<Palette>();
    all.visit::<crate::Report>();
    all.visit::<crate::files::Import>();
    all.visit::<crate::sim::animation::Animation>();
    all.visit::<super::carry::Carry>();
    all.visit::<super::form::Listing>();
    let declarations: String = all.0.into_values().chain([key_types()]).collect();
    let header = "// Generated from the Rust types by `make generated`.\n";
    assert_current("src/web/types.d.ts", &format!("{header}{declarations}").replace(" \n", "\n"));
}

#[test]
fn generated_reference_is_current() {
    let header = "# Reference\n\nEvery key and metric. `make generated` writes this page from the \
                  declarations in the source. Keys and named values ignore letter case, and `-` \
                  equals `_`. A `*` in a metric stands for a stage's number or a station's \
                  name.\n\n";
    assert_current("docs/reference.md", &format!("{header}{}", crate::reference(None).unwrap()));
}

#[test]
fn generated_sample_links_are_current() {
    assert_current("tests/browser/sample-links.txt", &crate::properties::sample_links());
}
