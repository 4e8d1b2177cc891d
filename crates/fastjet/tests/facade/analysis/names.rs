//! The registry, and the standard traits that stand on it.

use super::event_of;
use fastjet::registry::{Entry, Key};
use fastjet::{AntiKt, CleanedEvent, Groomer, JetDefinition, Observable, PileupRemover, Plan};
use fastjet::{PseudoJet, Registry, RemovePileup, ToolError, Workspace};

#[test]
fn definitions_and_tools_parse_from_what_they_print() {
    assert_eq!("Anti-kt, r=1".parse::<JetDefinition>().unwrap().to_string(), "antikt,R=1");
    assert!("antikit".parse::<JetDefinition>().unwrap_err().to_string().contains("choose from"));
    assert_eq!("D2, beta=2".parse::<Observable>().unwrap().to_string(), "d2,beta=2");
    for text in [
        "softdrop,beta=1,zcut=0.2,R0=0.8",
        "softdrop,beta=0,zcut=0.1,R0=1,mode=tag,mu=0.7,symmetry=y,recursion=larger_m",
        "trim,algorithm=ca,R=0.3,fraction=0.02",
        "filter,R=0.2,n=2",
        "prune,zcut=0.2,rfactor=0.4",
        "prune,zcut=0.2,rfactor=0.4,algorithm=kt",
        "massdrop,mu=0.5,ycut=0.1",
        "jhtop,delta_p=0.05,delta_r=0.2,cos_max=0.6,mW=80,top_min=150,top_max=200,w_max=95",
    ] {
        assert_eq!(text.parse::<Groomer>().unwrap().to_string(), text);
    }
}

/// Takes `amount` from each particle's pt.
#[derive(Debug)]
struct Levy {
    amount: f64,
}

impl RemovePileup for Levy {
    fn remove_pileup(&self, particles: &[PseudoJet]) -> Result<CleanedEvent, ToolError> {
        let survivors = particles.iter().enumerate().filter(|(_, it)| it.pt() > self.amount);
        Ok(survivors.map(|(index, &it)| (index, it * (1.0 - self.amount / it.pt()))).collect())
    }
}

#[test]
fn an_algorithm_and_a_remover_of_ones_own_work_in_a_plan() {
    let wide = Entry::<JetDefinition>::new("wide", "", &[], |_| Ok(AntiKt::new(2.0)?.into()));
    let levy = Entry::new("levy", "", const { &[Key::new("amount")] }, |values| {
        Ok(PileupRemover::new(Levy { amount: values.number("amount")? }))
    });
    let mut registry = Registry::default();
    registry.add(wide).unwrap();
    registry.add(levy).unwrap();
    assert!(registry.add(wide).unwrap_err().to_string().contains("'wide' is taken"));
    assert!(registry.add(Entry::<JetDefinition>::new("AKT", "", &[], |_| unreachable!())).is_err());

    let settings =
        "collection = { definition = 'nested,stages=[kt][wide]', pileup = 'levy,amount=4' }";
    assert!(settings.parse::<Plan>().is_err());
    let event = event_of(
        [[3.0, 0.0, 0.0, 3.0], [8.0, 0.0, 0.0, 8.0], [0.0, 16.0, 0.0, 16.0]].map(PseudoJet::from),
    );
    let plan = Plan::from_toml(settings, &registry).unwrap();
    let jets = plan.run(&event, &mut Workspace::new()).unwrap().record.jets;
    assert_eq!(
        (jets[0].momentum.four_mom(), &jets[0].constituents[..]),
        ([4.0, 12.0, 0.0, 16.0], &[1, 2][..])
    );
}
