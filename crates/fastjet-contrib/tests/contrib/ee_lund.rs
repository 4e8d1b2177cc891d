use fastjet_contrib::EeLund;
use fastjet_core::JetDefinition;
use fastjet_strategies::EeGenKt;

/// A cosine would leave only six. The value is from arithmetic with 50 digits.
#[test]
fn a_tiny_angle_keeps_its_digits() {
    let event =
        [[0.25, 0.125, 186.0, 187.0], [0.4375, 0.21875, 331.0, 332.0], [0.0, 0.0, -9.0, 9.0]];
    let history = JetDefinition::new(EeGenKt::new(4.0, 0.0).unwrap()).cluster_from(event).unwrap();
    let eta = EeLund::new(None).apply(&history).unwrap()[0].eta;
    assert!((eta - 11.290988943713907).abs() < 1e-10, "{eta}");
}
