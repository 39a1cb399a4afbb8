//! The registry of importers, and what only the page does with a file.

use super::{Import, read_on_page};
use crate::{Draft, Scenario, models};

const MESH: &str = "model=wormhole&topology=mesh&side=2&hosts-per-switch=1&message-flits=8";

fn opened(text: &str, current: &str) -> Import {
    read_on_page(text.as_bytes(), None, &Draft::from_link(current)).unwrap().remove(0)
}

#[test]
fn each_kind_of_data_opens_by_default_in_one_model() {
    let importers = || models::all().flat_map(|model| model.files);
    for importer in importers() {
        let kind = std::mem::discriminant(&importer.accepts);
        let alike = importers().filter(|other| std::mem::discriminant(&other.accepts) == kind);
        assert_eq!(alike.filter(|other| other.is_default).count(), 1, "{importer:?}");
    }
}

#[test]
fn unequal_senders_keep_their_proportions() {
    let import = opened("0,90,0,0\n0,0,0,5\n0,0,0,5\n0,0,0,0", MESH);
    assert_eq!(import.draft.get("matrix_rates"), Some("weights"));
    // Host 0 sends 90 of 100, which is 2.7 times the mean of the three senders.
    let report = Scenario::from_draft(&import.draft).unwrap().solve().unwrap();
    assert!((report.metrics.get("ideal_throughput").unwrap() - 1.0 / 2.7).abs() < 1e-12);
}

#[test]
fn packets_per_cycle_set_the_load() {
    for text in
        ["% src dst pir\n0 3 0.01\n0 1 0.02\n2 1 0.01", "0 3 0.03 0.03 0 90 100\n2 1 0.01 0.01"]
    {
        let import = opened(text, MESH);
        // The two senders average 0.02 packets of 8 flits.
        assert_eq!(import.draft.get("load"), Some("0.16"), "{text}");
        assert!(import.notes.concat().contains("load was set to 0.16"));
    }
    assert_eq!(opened("src,dst,bytes\n0,3,64", MESH).draft.get("load"), None);
}

#[test]
fn an_application_sizes_a_network_although_its_last_core_only_receives() {
    let chain: Vec<String> = (0..11).map(|core| format!("{core},{},70\n", core + 1)).collect();
    let draft =
        opened(&format!("src,dst,bandwidth\n{}", chain.concat()), "model=wormhole&topology=mesh")
            .draft;
    assert_eq!([draft.get("shape"), draft.get("hosts_per_switch")], [Some("4x3"), Some("1")]);
}

#[test]
fn a_file_that_opens_another_model_leads_with_its_best_method() {
    let ring = "from,to\na,b\nb,c\nc,a";
    assert_eq!(opened(ring, "model=delta").draft.get("method"), Some("refined"));
    assert_eq!(opened(ring, MESH).draft.get("method"), None);
}

#[test]
fn a_flow_between_switches_with_several_hosts_is_refused() {
    let line = opened("from,to\nParis,Lyon\nLyon,Nice", "model=delta").draft;
    let flows = "source,destination,rate\nParis,Nice,3\nNice,Lyon,1";
    let matrix = ",Nice,Lyon,Paris\nNice,0,1,2\nLyon,3,0,0\nParis,4,0,0";
    for text in [flows, matrix] {
        let refusal = read_on_page(text.as_bytes(), Some(super::Kind::Matrix), &line).unwrap_err();
        assert!(refusal.message.contains("hosts_per_switch to 1"), "{refusal}");
    }
}
