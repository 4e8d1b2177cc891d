//! The tools as text. The oracle's topic `tools` holds each name and key to FastJet.

use fastjet::{ParseError, parse_groomer, parse_observable, parse_pileup};

#[test]
fn an_observable_is_named_after_its_text() {
    for (text, name) in [
        ("Tau21", "tau21"),
        ("sqrt-d12", "d12"),
        ("ecfg, beta=0.5, N=3, angles=2", "ecfg_n3_angles2_beta0.5"),
        ("tau2,axes=wta_kt", "tau2_axes_wta_kt"),
        ("angularity,beta=0.5,name=LHA", "LHA"),
    ] {
        assert_eq!(parse_observable(text).unwrap().name(), name);
    }
}

#[test]
fn mistakes_are_explained() {
    let groomer: fn(&str) -> Option<ParseError> = |text| parse_groomer(text).err();
    let observable: fn(&str) -> Option<ParseError> = |text| parse_observable(text).err();
    let pileup: fn(&str) -> Option<ParseError> = |text| parse_pileup(text).err();
    for (parse, text, cause) in [
        (groomer, "softdorp", "choose from softdrop, mmdt, trim"),
        (groomer, "mmdt,beta=1", "mmdt has no 'beta': its keys are zcut"),
        (groomer, "softdrop,R0=0", "R0 = 0.0 is invalid"),
        (groomer, "softdrop,symmetry=z", "choose from scalar_z, vector_z"),
        (groomer, "trim,fraction=-1", "fraction = -1.0 is invalid"),
        (groomer, "filter,n=2.5", "a whole number"),
        (groomer, "jhtop,w_min=95,w_max=65", "w_min = 95.0 is invalid"),
        (groomer, "jhtop,top_max=nan", "top_max = NaN is invalid"),
        (observable, "ecf", "ecf needs a value for n"),
        (observable, "ecf,n=6", "at most 5"),
        (observable, "tau21,axes=best", "onepass_wta_kt"),
        (observable, "d2,name==1+1", "made of letters"),
        (pileup, "softkiller,size=1e-6", "the limit is 1000000"),
        (pileup, "constituent,alpha=inf", "alpha = inf is invalid"),
    ] {
        let message = parse(text).expect(text).to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
