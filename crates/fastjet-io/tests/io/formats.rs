//! Files written by other programs, against what those programs say is in them.

use crate::{
    assert_refused, clean, events, momenta, px, read_with, sample, sample_path, sample_text,
    with_columns,
};
use fastjet_io::{ReadOptions, Reader};
use serde_json::{Value, from_value};

/// `tolerance` is relative to a particle's energy.
pub(crate) fn assert_reads_as_expected(name: &str, tolerance: f64) {
    let all: Value = serde_json::from_slice(&sample("expected.json")).unwrap();
    let expected = all[name].as_array().unwrap();
    let mut reader = Reader::open(sample_path(name), &ReadOptions::default()).unwrap();
    let mut events: Vec<_> = reader.by_ref().map(Result::unwrap).collect();
    assert_eq!(reader.warnings(), [], "{name}");
    assert_eq!(events.len(), expected.len(), "{name}");
    for (event, expected) in events.iter_mut().zip(expected) {
        assert_eq!(event.number, expected["number"].as_i64(), "{name}");
        assert_eq!(Value::from(event.weights.clone()), expected["weights"], "{name}");
        let mut particles: Vec<[f64; 5]> = from_value(expected["particles"].clone()).unwrap();
        if name.ends_with("hepmc2") {
            // The library renumbers these along the decay tree, where we keep the file's order.
            particles.sort_by(|a, b| a[0].total_cmp(&b[0]));
            event.particles.sort_by(|a, b| a.momentum.px().total_cmp(&b.momentum.px()));
        }
        assert_eq!(event.particles.len(), particles.len(), "{name}");
        for (particle, [expected @ .., pdg_id]) in event.particles.iter().zip(particles) {
            assert_eq!(particle.pdg_id, Some(pdg_id as i32), "{name}");
            for (ours, theirs) in particle.momentum.four_mom().into_iter().zip(expected) {
                assert!(
                    (ours - theirs).abs() <= tolerance * expected[3],
                    "{name}: {ours} {theirs}"
                );
            }
        }
    }
}

#[test]
fn text_formats_give_the_particles_of_the_libraries_to_the_bit() {
    let hepmc = ["z.hepmc3", "z-mev.hepmc3", "z.hepmc2", "z-mev.hepmc2"];
    for name in hepmc.into_iter().chain(["ttbar.lhe", "pandas.csv", "z.jetscape", "z.oscar"]) {
        assert_reads_as_expected(name, 0.0);
    }
}

#[test]
fn every_compression_is_read_through_all_its_members() {
    let plain = events(sample("z.hepmc3"));
    for extension in ["gz", "zst", "xz", "bz2"] {
        assert_eq!(events(sample(&format!("z.hepmc3.{extension}"))), plain, "{extension}");
    }
}

#[test]
fn line_ends_banners_and_a_missing_footer_change_nothing() {
    for name in ["z.hepmc3", "z.hepmc2", "ttbar.lhe"] {
        let text = sample_text(name);
        for variant in [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\u{feff}{text}"),
            format!("<?xml version=\"1.0\"?>\n*** a generator's banner ***\n{text}"),
            text.trim_end().rsplit_once('\n').unwrap().0.into(),
        ] {
            assert_eq!(events(variant), events(&text), "{name}");
        }
    }
}

#[test]
fn joined_files_are_read_to_the_end() {
    for names in [["z.hepmc3", "z-mev.hepmc2"], ["ttbar.lhe"; 2], ["pandas.csv"; 2]] {
        let apart: Vec<_> = names.iter().flat_map(|name| events(sample(name))).collect();
        let joined = events(names.map(sample).concat());
        assert!(joined.iter().map(momenta).eq(apart.iter().map(momenta)), "{names:?}");
    }
}

#[test]
fn les_houches_weights_follow_the_nominal_one() {
    let file = "<LesHouchesEvents version='3.0'>\n<header>\n<event>\n</header>\n\
                <event npLO='1'>\n1 1 0.5 91 0.01 0.1\n21 1 0 0 0 0 3 0 4 5 0 0 9\n\
                <rwgt>\n<wgt id='a'> 1.5 </wgt>\n<wgt id='b'>-2D0</wgt>\n</rwgt>\n</event>\n";
    let [event] = &events(file)[..] else { panic!("there is one event") };
    assert_eq!(event.weights, [0.5, 1.5, -2.0]);
    assert_eq!(momenta(event), [[3.0, 0.0, 4.0, 5.0]]);
}

#[test]
fn zeros_after_a_member_of_gzip_are_padding() {
    let (file, zeros) = (sample("z.hepmc3.gz"), vec![0; 200_000]);
    assert_eq!(clean([&file[..], &zeros].concat()), events(&file));
    assert_eq!(clean([&file[..], &zeros, &file].concat()).len(), 6);
    assert_refused([&file[..], &zeros, b"other data here"].concat(), "cannot be decompressed");
}

#[test]
fn a_long_window_of_zstd_is_read_up_to_its_limit() {
    // A frame with a window of 2^log bytes, and one block that is stored as it is.
    let frame = |log: u8| {
        [&[0x28, 0xb5, 0x2f, 0xfd, 0, (log - 10) << 3, 8 << 3 | 1, 0, 0][..], b"3 0 0 3\n"].concat()
    };
    assert_eq!(px(&clean(frame(28))), [[3.0]]);
    assert_refused(frame(31), "the limit of 1 GiB: decompress it first");
}

#[test]
fn the_bundled_events_raise_no_doubt() {
    let files = Vec::from_iter(sample_path("../events").read_dir().unwrap());
    assert!(files.len() > 5);
    for file in files {
        assert!(!clean(std::fs::read(file.unwrap().path()).unwrap()).is_empty());
    }
}

#[test]
fn a_warning_is_given_once_from_any_thread_and_after_the_reader_is_gone() {
    let file = "event,px,py,pz,E,pdg\n1,1,0,0,1,22\n2,1,0,0,1,pi\n3,1,0,0,1,pi\n";
    let mut reader = crate::reader(file, &ReadOptions::default()).unwrap();
    let (sender, origins) = std::sync::mpsc::channel();
    reader.on_warning(move |origin, _| sender.send(origin.to_string()).unwrap());
    let raw = Vec::from_iter(std::iter::from_fn(|| reader.next_raw()));
    drop(reader);
    for event in raw {
        std::thread::spawn(|| event.unwrap().parse().unwrap()).join().unwrap();
    }
    assert_eq!(Vec::from_iter(origins), ["file, line 3, event 1"]);
}

#[test]
fn columns_that_cannot_apply_get_a_warning() {
    let warnings = read_with(sample("ttbar.lhe"), &with_columns("E,px,py,pz")).1;
    assert_eq!(
        warnings,
        ["--columns is ignored: it applies to tables and Parquet, not to Les Houches"]
    );
}
