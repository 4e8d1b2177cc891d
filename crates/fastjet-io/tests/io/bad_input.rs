use crate::{assert_contains, events, first_error, outcomes, sample, sample_text};
use fastjet_io::{ReadOptions, Reader};
use std::io::{self, Read};

#[test]
fn a_bad_line_is_named_and_spoils_only_its_event() {
    for (line, cause) in [
        ("1 2 x 4", "expected a number for pz, found 'x'"),
        ("1 2 3", "a number for E is missing"),
        ("1 2 3 4x", "expected a number for E, found '4x'"),
        ("nan 2 3 4", "particle 1"),
        ("1 2 -inf 4", "particle 1"),
        ("1e200 2 3 4", "particle 1"),
    ] {
        let file = format!("1 0 0 1\n#END\n1 0 0 1\n{line}\n#END\n1 0 0 1\n");
        let [Ok(_), Err(message), Ok(last)] = &outcomes(file, &ReadOptions::default())[..] else {
            panic!("'{line}' is not refused alone");
        };
        assert_contains(message, "file, line 4, event 1: ");
        assert_contains(message, cause);
        assert_eq!(last.index, 2);
    }
}

#[test]
fn a_file_cut_inside_an_event_gives_the_events_before_it_and_an_error() {
    for (name, start, end) in [
        ("z.hepmc3", "\nE 107", "\nHepMC::Asciiv3-END"),
        ("z.hepmc2", "\nE 107", "\nHepMC::IO_GenEvent-END"),
        ("ttbar.lhe", "\n<event>", "</event>"),
    ] {
        let text = sample_text(name);
        let whole = events(&text);
        // The last fields of a line of HepMC2 are of no use to us.
        let last_event = text.rfind(start).unwrap() + 2..text.rfind(end).unwrap() - 6;
        for length in last_event.clone().step_by(97).chain(last_event.take(12)) {
            let read = outcomes(&text[..length], &ReadOptions::default());
            let [Ok(first), Ok(second), Err(message)] = &read[..] else {
                panic!("{name}, cut at {length}, gives {} outcomes", read.len());
            };
            assert_eq!([first, second], [&whole[0], &whole[1]]);
            assert_contains(message, "file, line ");
        }
    }
}

#[test]
fn a_truncated_archive_gives_whole_events_and_an_error() {
    let whole = events(sample("z.hepmc3"));
    for extension in ["gz", "zst", "xz", "bz2"] {
        let file = sample(&format!("z.hepmc3.{extension}"));
        for length in [20, file.len() * 3 / 4, file.len() - 1] {
            let mut read = outcomes(&file[..length], &ReadOptions::default());
            assert_contains(&read.pop().unwrap().unwrap_err(), "stream is truncated");
            assert!(length == 20 || !read.is_empty(), "{extension}");
            assert!(read.iter().zip(&whole).all(|(read, whole)| read.as_ref() == Ok(whole)));
        }
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    for (file, advice) in [
        (&b"root\0\0\xf4\x2a"[..], "a ROOT file: read it with uproot"),
        (b"root\0\0\xf4\x2a", "the Python package"),
        (b"PK\x03\x04\x14\0", "save it as CSV"),
        (b"\x7fELF\x02\x01\x01\0\0\0", "binary data"),
        (b"E 0 1\n1 22 0 0 0 0 1.0 2.0 3.0 4.0 0.0\n0.0 0.0 0.0 0.0\n", "a HEPEVT text file"),
        (b"1\n1 22 0 0 1.0 2.0 3.0 0.0\n", "a HEPEVT text file"),
        (b"OSC1997A\nfinal_id_p_x\n", "only OSCAR 2013 is read"),
        (b"#!OSCAR2013 full_event_history t x y z\n", "only particle_lists has"),
        (b"HepMC::IO_Ascii-START_EVENT_LISTING\n", "only IO_GenEvent and Asciiv3"),
    ] {
        assert_contains(&first_error(file, &ReadOptions::default()), advice);
    }
}

/// Repeats its text for ever.
struct Endless(std::iter::Cycle<std::str::Bytes<'static>>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        buffer.iter_mut().zip(&mut self.0).for_each(|(place, byte)| *place = byte);
        Ok(buffer.len())
    }
}

#[test]
fn endless_input_is_refused_at_a_limit() {
    let mut options = ReadOptions::default();
    (options.limits.line_bytes, options.limits.event_bytes) = (1000, 1 << 20);
    options.limits.particles = 500;
    for (start, repeated, limit) in [
        ("", "1 ", "1000 bytes in a line"),
        ("", "1 0 0 1\n", "500 particles in an event"),
        ("1 0 0 1\n", "# more\n", "1048576 bytes in an event"),
        ("HepMC::Version 3\nE 1 0 501\n", "\n", "500 particles in an event"),
        ("HepMC::Version 3\nE 1 0 5\n", "A 0 a b\n", "1048576 bytes in an event"),
        ("<LesHouchesEvents>\n<event>\n", "# more\n", "1048576 bytes in an event"),
    ] {
        let stream = start.as_bytes().chain(Endless(repeated.bytes().cycle()));
        let first = Reader::new("file", stream, &options).and_then(|mut it| it.next().unwrap());
        assert_contains(&first.unwrap_err().to_string(), &format!("the limit of {limit}"));
    }
}
