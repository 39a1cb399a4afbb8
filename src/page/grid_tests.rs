//! The grid of demands, and how it follows the stations and classes.

use super::edit::{Edit, edit};
use super::field::Control;
use super::form::form;
use super::grid::{Grid, GridEdit};
use crate::{Draft, Scenario};

fn typed(draft: Draft, layer: &str, [row, column]: [usize; 2], text: &str) -> Draft {
    let (table, layer, text) = ("demands".to_owned(), layer.to_owned(), text.to_owned());
    edit(draft, Edit::Grid(GridEdit { table, layer, row, column, text }))
}

fn grid(draft: &Draft) -> Grid {
    let grid = form(draft, None).fields.into_iter().find_map(|field| match field.control {
        Control::Grid { grid } => Some(grid),
        _ => None,
    });
    grid.unwrap()
}

fn times(draft: &Draft) -> Vec<String> {
    let row = |cells: &Vec<super::grid::GridCell>| {
        cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("|")
    };
    grid(draft).layers[0].cells.iter().map(row).collect()
}

/// Two classes, with own times for the second at `cpu` and for the first at `disk`.
fn example() -> Draft {
    let draft = Draft::from_link("model=queueing-network&classes=2");
    typed(typed(draft, "service_time", [1, 1], "0.7"), "service_time", [2, 0], "0.9")
}

#[test]
fn a_cell_adds_its_row_and_an_empty_one_takes_it_away() {
    let draft = example();
    assert_eq!(times(&draft), ["|", "|0.7", "0.9|"]);
    assert_eq!(grid(&draft).layers[0].cells[1][0].placeholder, "0.3");
    assert_eq!(draft.get("demands.1.class"), Some("class2"));

    let wrong = typed(draft.clone(), "visits", [1, 1], "many");
    assert_eq!(grid(&wrong).problems[0].key.as_deref(), Some("demands.1.visits"));
    assert_eq!(typed(wrong, "service_time", [1, 1], "").get("demands.1.visits"), Some("many"));
    let emptied = typed(draft, "service_time", [1, 1], "");
    assert_eq!(
        ["demands", "demands.1.station"].map(|key| emptied.get(key)),
        [Some("1"), Some("disk")]
    );
}

#[test]
fn demands_follow_a_name_that_is_typed_through_another() {
    let mut draft = example();
    for name in ["", "d", "disk", "disk2"] {
        draft = edit(draft, Edit::Set(vec![("stations.2.name".into(), Some(name.into()))]));
        assert_eq!(times(&draft), ["|", "|0.7", "0.9|"], "{name}");
    }
    let stations = ["demands.1.station", "demands.2.station"].map(|key| draft.get(key));
    assert_eq!(stations, [Some("disk2"), Some("disk")]);
    assert!(Scenario::from_draft(&draft).is_ok());
}

#[test]
fn a_class_takes_its_demands_along_when_it_goes() {
    let draft = edit(example(), Edit::RemoveRow("classes".to_owned(), 0));
    assert_eq!(times(&draft), ["", "0.7", ""]);
    assert!(Scenario::from_draft(&draft).is_ok());
}
