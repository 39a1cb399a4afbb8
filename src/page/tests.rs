//! The page's behaviour, without a browser.

use super::edit::{Edit, edit};
use super::field::Control;
use super::form::form;
use super::readout::{Cursor, read};
use super::session::Session;
use super::{describe, export, simulation_overlay};
use crate::plot::{Chart, Mark};
use crate::study::Study;
use crate::{Draft, Status, models};

fn open(link: &str) -> Draft {
    edit(Draft::default(), Edit::Open(link.to_owned()))
}

/// The finished chart, and the number of steps that it took.
fn draw(session: &mut Session, draft: &Draft) -> (Chart, usize) {
    assert_eq!(session.ask(draft).problem, None);
    let steps = std::iter::repeat_with(|| session.advance()).take_while(|is_done| !is_done).count();
    (session.chart().unwrap(), steps)
}

fn chart_of(link: &str) -> Chart {
    draw(&mut Session::default(), &open(link)).0
}

#[test]
fn every_default_and_preset_draws_all_its_curves() {
    for model in models::all() {
        for preset in [""].into_iter().chain(model.presets.iter().map(|preset| preset.link)) {
            let link = format!("model={}&{preset}", model.about.name);
            let (mut session, draft) = (Session::default(), open(&link));
            let (chart, _) = draw(&mut session, &draft);
            for curve in &chart.curves {
                let shown = curve.points.iter().filter(|p| p.y.is_some_and(|y| chart.y.holds(y)));
                assert!(shown.count() >= 3, "{link}: {} is hardly drawn", curve.name);
            }
            let open = form(&draft, None).presets.iter().filter(|preset| preset.is_open).count();
            assert_eq!(open, usize::from(!preset.is_empty()), "{link}");
            if let Some(key) = draft.get("detail") {
                assert_eq!(session.ask(&draft).detail.unwrap().table.key, key, "{link}");
            }
        }
    }
}

#[test]
fn every_slider_stop_is_accepted_by_its_declaration() {
    for model in models::all() {
        let draft = open(&format!("model={}", model.about.name));
        for field in form(&draft, None).fields {
            let Control::Number { slider, .. } = field.control else { continue };
            let last = slider.unwrap_or_else(|| panic!("{} has no slider", field.key)).last;
            for position in [0, last / 3, last] {
                let slide = Edit::Slide { key: field.key.clone(), position, saturation: None };
                let moved = edit(draft.clone(), slide);
                let values = crate::scenario::ParsedScenario::new(&moved, &[]).values;
                assert_eq!(values.problems(), [], "{}", moved.to_link());
            }
        }
    }
}

#[test]
fn the_chart_follows_a_renamed_station() {
    let rename = Edit::Set(vec![("stations.4.name".to_owned(), Some("store".to_owned()))]);
    let draft = edit(open("model=aggregation&y=pmu-utilization,pru-utilization"), rename);
    assert_eq!(draft.get("y"), Some("store_utilization,pru_utilization"));
}

#[test]
fn sliding_the_base_takes_the_size_along() {
    // The stops of `children` start at 2.
    let slide = Edit::Slide { key: "children".to_owned(), position: 1, saturation: None };
    let draft = edit(open("model=fat-tree&processors=256"), slide);
    assert_eq!((draft.get("children"), draft.get("processors")), (Some("3"), Some("243")));
}

#[test]
fn a_mistake_stays_at_its_field_and_in_the_link() {
    let form = form(&open("model=fat-tree&processors=63&load=0,03"), None);
    let field = |key: &str| form.fields.iter().find(|field| field.key == key).unwrap();
    assert_eq!((&*field("processors").text, &*field("load").text), ("63", "0,03"));
    assert!(field("processors").problem.is_some() && form.problems.is_empty() && !form.is_valid);
    assert_eq!(form.link, "#v=1&model=fat-tree&processors=63&load=0,03");
    assert_eq!(form.stand_in.unwrap().to_link(), "#v=1&model=fat-tree&load=0.03");
}

#[test]
fn the_default_range_shows_the_knee_however_low_it_is() {
    for shape in ["processors=1024", "processors=1048576&children=2&parents=1&load=0"] {
        let chart = chart_of(&format!("model=fat-tree&{shape}"));
        let limits = chart.marks.iter().filter_map(|mark| match mark {
            Mark::Limit { x, .. } => Some(chart.x.share(*x)),
            _ => None,
        });
        let last = limits.fold(0.0, f64::max);
        assert!((0.7..1.0).contains(&last), "{shape}: {last}");
        let mut paper = chart.curves[0].points.iter();
        assert!(paper.any(|point| point.y > Some(chart.y.max)), "{shape} ends in mid-air");
    }
}

#[test]
fn moving_along_the_chart_solves_only_the_current_point() {
    let mut session = Session::default();
    let (_, first) = draw(&mut session, &open("model=fat-tree&load=0.02"));
    let (moved, second) = draw(&mut session, &open("model=fat-tree&load=0.03"));
    assert!(first > 200 && second < 5, "{first} steps, then {second}");
    assert_eq!(moved, chart_of("model=fat-tree&load=0.03"));
    let (changed, _) = draw(&mut session, &open("model=fat-tree&message-flits=32"));
    assert_eq!(changed, chart_of("model=fat-tree&message-flits=32"));
}

#[test]
fn the_readout_and_the_table_give_the_curves_values() {
    let chart = chart_of("model=fat-tree&processors=4&methods=chosen&x-max=1");
    // One switch at half load has a latency of 45, in closed form.
    let readout = read(&chart, Cursor { x: 0.491, y: 0.0, right: 1, up: 0 }).unwrap();
    assert_eq!((&*readout.title, &*readout.lines[0].text), ("Load 0.5", "45"));
    let rows = describe::table(&chart).rows;
    assert_eq!(
        (rows.len(), rows[50].join(" "), rows[100].join(" ")),
        (101, "0.5 45".into(), "1 saturated".into())
    );
    assert!(describe::describe(&chart).summary.contains("goes from 17 at 0 to"));
}

#[test]
fn pins_outlast_a_change_of_model() {
    let pinned = edit(open("model=fat-tree&processors=256"), Edit::Pin);
    let cube = edit(pinned, Edit::Switch("model=hypercube".to_owned()));
    let names: Vec<String> = chart_of(&cube.to_link()).curves.into_iter().map(|c| c.name).collect();
    assert_eq!(names, ["Hypercube (current)", "Fat-tree, 256 nodes"]);
    assert_eq!(edit(cube.clone(), Edit::Recall(0)).get("processors"), Some("256"));
    assert_eq!(edit(cube, Edit::Unpin(0)).to_link(), "#v=1&model=hypercube");
}

#[test]
fn a_change_outdates_simulations_but_a_move_along_the_chart_does_not() {
    let study =
        |link: &str| Study::from_link(&format!("model=fat-tree&processors=4&{link}")).unwrap();
    let before = study("load=0.5");
    let chart = before.chart().unwrap();
    let runs: Vec<_> = simulation_overlay::requests(&before, &chart)
        .into_iter()
        .map(|request| simulation_overlay::SimulationResult {
            latency_distribution: None,
            point: request.point,
            status: Status::Ok,
            metrics: [("latency".to_owned(), 36.0)].into(),
            intervals: [].into(),
        })
        .collect();
    let metric_rows = Session::default().ask(&before.to_draft()).metric_rows;
    let overlay =
        |link| simulation_overlay::overlay(&study(link), chart.clone(), &runs, &metric_rows);
    // The model's 45 is a quarter above 36.
    assert!((overlay("load=0.5").verdicts[0].errors[0].1.unwrap() - 25.0).abs() < 1e-9);
    let moved = overlay("load=0.123&method=refined");
    assert!(moved.is_current.iter().all(|kept| *kept) && moved.verdicts.is_empty());
    assert_eq!(moved.chart.curves.last().unwrap().points.len(), runs.len());
    for change in ["load=0.5&message-flits=8", "load=0.5&seed=2"] {
        assert!(overlay(change).is_current.iter().all(|kept| !kept), "{change}");
    }
}

#[test]
fn the_command_line_quotes_what_a_shell_would_act_on() {
    let study =
        Study::from_link("model=aggregation&stations=1&stations.1.name=it's%20$(x)").unwrap();
    let expected = r"fabriq solve aggregation stations=1 'stations.1.name=it'\''s $(x)'";
    assert_eq!(export::exports(&study).solve, expected);
}

#[test]
fn removing_a_row_keeps_what_was_typed_and_what_is_charted() {
    let draft = open("model=aggregation&x=stations.3.visits&stations.3.size=oops");
    let draft = edit(draft, Edit::RemoveRow("stations".to_owned(), 0));
    let texts = ["stations", "stations.2.size", "x"].map(|key| draft.get(key));
    assert_eq!(texts, [Some("4"), Some("oops"), Some("stations.2.visits")]);
}

const CHIP: &str = "model=wormhole&topology=mesh&side=8&hosts-per-switch=1&message-flits=4&\
                    buffer=8&link-delay=2&load=0.1&method=refined";

#[test]
fn another_model_can_keep_the_size_the_length_and_the_method() {
    let [mesh, tree] = [CHIP, "model=fat-tree"].map(Draft::from_link);
    let carry = super::carry::carry(&mesh, &tree).unwrap();
    assert_eq!(carry.kept[..2], ["64 nodes", "message length 4"]);
    let kept = ["processors", "message_flits", "method"].map(|key| carry.draft.get(key));
    assert_eq!(kept, [Some("64"), Some("4"), Some("refined")]);
    let back = super::carry::carry(&carry.draft, &Draft::from_link("model=wormhole")).unwrap();
    assert_eq!(["side", "hosts_per_switch"].map(|key| back.draft.get(key)), [Some("8"), Some("1")]);
}

#[test]
fn a_routing_that_changes_with_the_topology_is_told_and_compared() {
    let pinned = edit(Draft::from_link(CHIP), Edit::Pin);
    let torus = edit(pinned.clone(), Edit::Set(vec![("topology".into(), Some("torus".into()))]));
    assert!(super::carry::carry(&pinned, &torus).unwrap().notes[0].contains("to up/down"));
    let both = edit(torus, Edit::Pin);
    assert_eq!(
        [pinned.get("pin.1.name"), both.get("pin.1.name")],
        [Some("Mesh, 64 nodes"), Some("Mesh")]
    );
    let inputs = crate::study::Study::from_draft(&both).unwrap().comparison().unwrap().inputs;
    assert_eq!(inputs.iter().map(|row| &*row.key).collect::<Vec<_>>(), ["topology", "routing"]);
}

#[test]
fn a_saved_scenario_keeps_its_pins_and_view_and_a_caption_its_source() {
    let link = format!("{CHIP}&by=buffer&by-values=8,16&pin.1.model=hypercube&pin.1.name=a\"b");
    let study = crate::study::Study::from_link(&link).unwrap();
    let exports = super::export::exports(&study);
    let saved = Draft::from_json(&exports.whole_json).unwrap();
    assert_eq!(crate::study::Study::from_draft(&saved).unwrap(), study);
    for words in ["Hu and Kleinrock", "Method Refined", "Buffer 8 flits", "Routing Dimension order"]
    {
        assert!(exports.caption[0].contains(words), "{words} is not in {:?}", exports.caption);
    }
}

#[test]
fn a_new_visit_opens_by_the_refined_method_and_an_old_link_by_the_papers() {
    let method = |link: &str| {
        edit(Draft::default(), Edit::Open(link.into())).get("method").map(String::from)
    };
    assert_eq!([method("").as_deref(), method("#v=1").as_deref()], [Some("refined"), None]);
    for model in crate::models::all() {
        let draft = edit(Draft::default(), Edit::Start(model.about.name.into()));
        let report = Study::from_draft(&draft).unwrap().scenario.solve().unwrap();
        assert_eq!(report.status, crate::Status::Ok, "{}", model.about.name);
    }
}

#[test]
fn a_new_question_ends_the_search_for_a_goal() {
    let mut session = super::session::Session::default();
    session.ask(&crate::Draft::from_link("model=alice&find=maximum"));
    assert!((0..10).all(|_| !session.advance_goal()));
    assert!((0.01..0.9).contains(&session.goal_progress()));
    session.ask(&crate::Draft::from_link("model=alice"));
    assert!(session.advance_goal() && session.solve_goal().is_none());
}

#[test]
fn a_command_that_no_shell_would_take_names_a_file() {
    let cell = |index: u32| f64::from(index + 2).ln().to_string();
    let row = |row: u32| (0..128).map(|j| cell(128 * row + j)).collect::<Vec<_>>().join(",");
    let matrix = (0..128).map(row).collect::<Vec<_>>().join(",,");
    let link = format!("model=multistage&processors=128&traffic=matrix&matrix={matrix}");
    let exports = super::export::exports(&crate::study::Study::from_link(&link).unwrap());
    assert!(exports.solve.starts_with("fabriq solve fabriq-multistage.json"));
}

#[test]
fn a_length_in_bytes_outlasts_a_pin() {
    let typed = Edit::Set(vec![("message_flits".to_owned(), Some("64B".to_owned()))]);
    let draft = edit(edit(open("model=router&flit-bits=128"), typed), Edit::Pin);
    assert_eq!(draft.get("message_flits"), Some("64B"));
}

#[test]
fn a_rate_points_to_the_load() {
    let error = crate::Scenario::from_draft(&open("model=queue&arrival_rate=0.5")).unwrap_err();
    assert!(error.message.contains("Set load instead"), "{error}");
}

#[test]
fn a_chart_that_looks_final_is_within_a_pixel_or_two_of_the_whole_one() {
    for model in models::all() {
        let mut session = Session::default();
        session.ask(&edit(Draft::default(), Edit::Start(model.about.name.to_owned())));
        while !session.looks_final() {
            session.advance();
        }
        let early = session.chart().unwrap();
        while !session.advance() {}
        let whole = session.chart().unwrap();
        assert_eq!((&early.x, &early.y, &early.remarks), (&whole.x, &whole.y, &whole.remarks));
        for (early, curve) in early.curves.iter().zip(&whole.curves) {
            let pixel = |at: &crate::plot::Point| {
                Some([600.0 * whole.x.share(at.x), 400.0 * whole.y.share(at.y?)])
            };
            let line: Vec<_> = early.points.iter().filter_map(pixel).collect();
            for [x, y] in curve.points.iter().filter_map(pixel).filter(|[_, y]| *y <= 400.0) {
                let distance = |pair: &[[f64; 2]]| {
                    let [across, up] = [0, 1].map(|axis| pair[1][axis] - pair[0][axis]);
                    let [dx, dy] = [x - pair[0][0], y - pair[0][1]];
                    let along =
                        ((dx * across + dy * up) / (across * across + up * up)).clamp(0.0, 1.0);
                    (dx - along * across).hypot(dy - along * up)
                };
                let nearest = line.windows(2).map(distance).fold(f64::INFINITY, f64::min);
                assert!(nearest < 2.0, "{} {}: {nearest} at {x}", model.about.name, curve.name);
            }
        }
    }
}

#[test]
fn a_key_of_booksim_is_pointed_to_ours() {
    let error = Study::from_link("model=router&num_vcs=4").unwrap_err();
    assert!(error.message.ends_with("Did you mean virtual_channels?"), "{error}");
}

#[test]
fn the_flows_are_listed_once_their_tab_is_opened() {
    let mut session = Session::default();
    let link = "model=wormhole&topology=mesh&side=3&hosts-per-switch=1";
    session.ask(&open(link));
    let answer = session.ask(&open(&format!("{link}&detail=flows")));
    assert_eq!(answer.detail.unwrap().table.rows.len(), 9 * 8);
}

#[test]
fn a_model_is_resumed_with_the_present_pins_and_not_its_old_ones() {
    let left = "#model=hypercube&pin.1.model=delta".to_owned();
    assert_eq!(
        edit(open("pin.1.model=alice"), Edit::Resume(left.clone())).get("pin.1.model"),
        Some("alice")
    );
    assert_eq!(edit(open("model=queue"), Edit::Resume(left)).get("pin.1.model"), None);
}

#[test]
fn a_chart_that_was_cut_short_says_so_and_is_whole_when_asked_again() {
    let (draft, mut session) = (open("model=hypercube&methods=chosen"), Session::default());
    let steps =
        |chart: &Chart| chart.curves[0].points.iter().filter(|at| !at.is_between_steps).count();
    session.ask(&draft);
    while !session.looks_final() {
        session.advance();
    }
    session.cut_short();
    while !session.advance() {}
    let coarse = session.chart().unwrap();
    assert!(coarse.is_coarse && steps(&coarse) < 60, "{}", steps(&coarse));
    let (whole, _) = draw(&mut session, &draft);
    assert_eq!((whole.is_coarse, steps(&whole)), (false, 101));
}
