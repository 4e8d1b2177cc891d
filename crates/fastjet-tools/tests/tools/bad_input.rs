use crate::{assert_close, massless, spray};
use fastjet_areas::GridMedianEstimator;
use fastjet_core::{Error, PseudoJet};
use fastjet_tools::*;

type Numbers = Result<Vec<f64>, ToolError>;
type Tool = Box<dyn Fn(&[PseudoJet]) -> Numbers>;

fn groomers() -> Result<Vec<Groomer>, ToolError> {
    let mut groomers = vec![
        Groomer::SoftDrop(SoftDrop::modified_mass_drop(0.1)?.with_mu_cut(0.67)?),
        Groomer::Filter(Filter::trim(0.2, 0.05)?),
        Groomer::Filter(Filter::hardest(0.3, 3)?),
        Groomer::Pruner(Pruner::new(0.1, 0.5)?),
        Groomer::MassDrop(MassDropTagger::default()),
        Groomer::JhTop(JhTopTagger::new(0.0, 0.0, 2.0)?),
    ];
    for &measure in SymmetryMeasure::ALL {
        for beta in [-1.0, 0.0, 2.0] {
            let tool = SoftDrop::new(beta, 0.1)?.with_symmetry_measure(measure);
            groomers.push(Groomer::SoftDrop(tool));
        }
    }
    Ok(groomers)
}

/// The observables that are 0 for a jet of one particle.
fn shapes() -> Result<Vec<Observable>, ToolError> {
    let mut shapes = Vec::new();
    let cut_off = TauMeasure::unnormalised(0.7)?.with_cutoff(0.3)?;
    for measure in [TauMeasure::normalised(1.0, 0.8)?, cut_off, TauMeasure::geometric(1.0)?] {
        for axes in [TauAxes::Kt, TauAxes::WtaCambridgeAachen, TauAxes::AntiKt(0.2)] {
            for passes in 0..3 {
                let tool = NSubjettiness::new(axes.clone(), measure)?.with_passes(passes)?;
                shapes.push(Observable::new("tau", move |jet| {
                    Ok(tool.ratio(jet, 2, 1)? + tool.components(jet, 1)?.tau)
                }));
            }
        }
    }
    for &measure in CorrelatorMeasure::ALL {
        use EnergyCorrelator as E;
        for tool in [E::d2(1.0), E::c(2, 0.3), E::n(3, 2.0), E::m(2, 1.0), E::plain(2, 1.0)] {
            let tool = tool?.with_measure(measure);
            shapes.push(Observable::new("correlator", move |jet| tool.value(jet)));
        }
    }
    let (scale, width) = (SplittingScale::new(1)?, Angularity::new(1.0, 1.0, 1.0)?);
    shapes.push(Observable::new("d12", move |jet| scale.value(jet)));
    shapes.push(Observable::new("width", move |jet| width.with_wta_axis(true).value(jet)));
    Ok(shapes)
}

/// Every tool, with all the numbers of its result.
fn tools() -> Result<Vec<Tool>, ToolError> {
    let mut tools: Vec<Tool> = Vec::new();
    for groomer in groomers()? {
        tools.push(Box::new(move |jet| {
            let found = groomer.apply(jet, None)?;
            Ok([found.values, found.jet.four_mom().into()].concat())
        }));
    }
    for shape in shapes()? {
        tools.push(Box::new(move |jet| Ok(vec![shape.value(jet)?])));
    }
    let subtractor = ConstituentSubtractor::default().with_ghost_area(1.0)?.with_mass(true);
    for remover in [
        PileupRemover::SoftKiller(SoftKiller::new(1.0, 6.0)?),
        PileupRemover::Constituent(
            subtractor.with_alpha(1.0)?,
            GridMedianEstimator::new(1.0, 6.0)?,
        ),
    ] {
        tools.push(Box::new(move |event| {
            Ok(remover.apply(event)?.particles.iter().flat_map(PseudoJet::four_mom).collect())
        }));
    }
    let (boost, thrust) =
        (Boost::to_rest_frame_of(&[1.0, 2.0, 3.0, 9.0].into())?, Angularity::new(1.0, 2.0, 1.0)?);
    tools.push(Box::new(move |jet| Ok(boost.apply(jet)?.four_mom().into())));
    tools.push(Box::new(move |jet| Ok(vec![thrust.value(jet)?])));
    tools.push(Box::new(|jet| {
        let plane = LundGenerator::default().apply(jet)?;
        Ok(plane.iter().flat_map(|step| [step.delta, step.kt, step.z, step.psi, step.m]).collect())
    }));
    Ok(tools)
}

const ODD: [[f64; 4]; 12] = [
    [3.0, 4.0, 0.0, 5.0],
    [-3.0, -4.0, 0.0, 5.0],
    [30.0, 35.0, 9.0, 50.0],
    [0.0, 0.0, 10.0, 10.0],
    [0.0, 0.0, 0.0, 0.0],
    [0.0, 0.0, 0.0, 1.0],
    [0.0, 0.0, 5.0, 1.0],
    [3.0, 4.0, 1.0, 2.0],
    [3.0, 4.0, 1.0, -6.0],
    [3.0, 4.0, 2.0, -2.0],
    [1e-160, 0.0, 1.0, 1.0],
    [1e139, 1e139, 0.0, 1e140],
];

#[test]
fn odd_particles_give_finite_numbers_or_name_an_overflow() {
    let tools = tools().unwrap();
    let choices = Vec::from_iter(ODD.map(|p| Some(PseudoJet::from(p))).into_iter().chain([None]));
    let count = choices.len();
    for code in 0..count.pow(3) {
        let picks = [code % count, code / count % count, code / count / count];
        let jet = Vec::from_iter(picks.iter().filter_map(|&pick| choices[pick]));
        let is_extreme = picks.iter().any(|pick| (9..ODD.len()).contains(pick));
        for (number, tool) in tools.iter().enumerate() {
            match tool(&jet) {
                Ok(numbers) if numbers.iter().all(|number| number.is_finite()) => {}
                Err(ToolError::Overflow { .. }) if is_extreme => {}
                other => panic!("tool {number} gives {other:?} for {jet:?}"),
            }
        }
    }
}

#[test]
fn a_particle_that_is_not_finite_is_named() {
    for bad in [f64::NAN, f64::INFINITY, 1e200] {
        let mut jet = spray(1, 20, 0.5);
        jet[13] = PseudoJet::new(1.0, bad, 0.0, 1.0);
        for tool in tools().unwrap() {
            assert!(tool(&jet).unwrap_err().to_string().starts_with("particle 13 has"));
        }
    }
}

#[test]
fn the_smallest_jets_have_their_documented_results() {
    let pair = [massless(75.0, 0.0, 1.0), massless(25.0, 0.0, 1.4)];
    for shape in shapes().unwrap() {
        assert_eq!(
            (shape.value(&pair[..0]).unwrap(), shape.value(&pair[..1]).unwrap()),
            (0.0, 0.0)
        );
    }
    for groomer in groomers().unwrap() {
        let nothing = groomer.apply(&pair[..0], None).unwrap();
        assert!(nothing.jet.is_empty() && *nothing.jet == PseudoJet::ZERO);
        assert!(nothing.values.iter().all(|&value| value == -1.0));
    }
    let soft_drop = SoftDrop::new(0.0, 0.1).unwrap();
    let alone = soft_drop.apply(&pair[..1]).unwrap();
    assert_eq!((*alone.jet, alone.zg(), alone.rg()), (pair[0], -1.0, -1.0));
    assert!(soft_drop.with_tagging(true).apply(&pair[..1]).unwrap().jet.is_empty());
    assert!(Filter::trim(0.2, 0.9).unwrap().apply(&pair).unwrap().jet.is_empty());
    assert!(JhTopTagger::default().apply(&pair).unwrap().is_none());
    assert_eq!(EnergyCorrelator::d2(1.0).unwrap().value(&pair).unwrap(), 0.0);
}

#[test]
fn a_particle_along_the_beam_changes_no_shape_and_is_groomed_off() {
    let jet = spray(2, 12, 0.5);
    let with_beam = [&jet[..], &[PseudoJet::new(0.0, 0.0, 10.0, 10.0), PseudoJet::ZERO]].concat();
    let d2 = EnergyCorrelator::d2(1.0).unwrap();
    let taus = NSubjettiness::new(TauAxes::CambridgeAachen, TauMeasure::unnormalised(1.0).unwrap());
    let (taus, d23) = (taus.unwrap(), SplittingScale::new(2).unwrap());
    assert_close(d2.value(&with_beam).unwrap(), d2.value(&jet).unwrap());
    assert_close(taus.tau(&with_beam, 2).unwrap(), taus.tau(&jet, 2).unwrap());
    assert_close(d23.value(&with_beam).unwrap(), d23.value(&jet).unwrap());
    let groomed = SoftDrop::new(0.0, 0.0).unwrap().apply(&with_beam).unwrap();
    assert_eq!(groomed.jet.constituent_indices(), Vec::from_iter(0..12));
}

#[test]
fn a_costly_correlator_is_refused_with_its_limit() {
    for (points, limit) in [(2, 50_000), (3, 3000), (4, 600), (5, 250)] {
        let tool = EnergyCorrelator::plain(points, 1.0).unwrap();
        let message = tool.value(&spray(0, limit + 1, 0.5)).unwrap_err().to_string();
        assert!(message.ends_with(&format!("a {points}-point correlator: the limit is {limit}")));
    }
}

#[test]
fn bad_parameters_are_named() {
    let measure = TauMeasure::unnormalised(1.0).unwrap();
    let taus = NSubjettiness::new(TauAxes::Kt, measure).unwrap();
    for (error, expected) in [
        (SoftDrop::new(f64::NAN, 0.1).err(), "beta"),
        (SoftDrop::new(0.0, -0.1).err(), "zcut"),
        (Filter::hardest(0.3, 0).err(), "n"),
        (Filter::trim(0.0, 0.1).err(), "R"),
        (TauMeasure::normalised(1.0, 0.0).err(), "R0"),
        (NSubjettiness::new(TauAxes::AntiKt(-1.0), measure).err(), "R"),
        (taus.tau(&spray(0, 3, 0.5), 0).err(), "N"),
        (EnergyCorrelator::plain(6, 1.0).err(), "n"),
        (EnergyCorrelator::c(usize::MAX, 1.0).err(), "n"),
        (EnergyCorrelator::generalised(4, 3, 1.0).err(), "angles"),
        (ConstituentSubtractor::default().with_max_distance(0.0).err(), "max_distance"),
    ] {
        let Some(ToolError::Clustering(Error::InvalidParameter { name, .. })) = error else {
            panic!("{expected} gives {error:?}");
        };
        assert_eq!(name, expected);
    }
    let result = Boost::to_rest_frame_of(&PseudoJet::new(3.0, 4.0, 0.0, 5.0));
    assert!(matches!(result, Err(ToolError::NoRestFrame { .. })));
}
