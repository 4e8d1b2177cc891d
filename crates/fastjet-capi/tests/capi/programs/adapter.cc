// Analyses the text events of its standard input with FastJet's own algorithms and with the adapter,
// and fails at the first difference. It prints the number of events.
#include <algorithm>
#include <functional>
#include <iostream>
#include <list>
#include <sstream>

#include <fastjet/ClusterSequenceArea.hh>
#include <fastjet/JadePlugin.hh>
#include <fastjet/NestedDefsPlugin.hh>
#include <fastjet/SISConePlugin.hh>
#include <fastjet/SISConeSphericalPlugin.hh>
#include <fastjet/tools/Filter.hh>
#include <fastjet/tools/JetMedianBackgroundEstimator.hh>
#include <fastjet/tools/Pruner.hh>
#include <fastjet/tools/Recluster.hh>
#include <fastjet/tools/RestFrameNSubjettinessTagger.hh>
#if __has_include(<fastjet/contrib/SoftDrop.hh>)
#include <fastjet/contrib/BottomUpSoftDrop.hh>
#include <fastjet/contrib/IFNPlugin.hh>
#include <fastjet/contrib/JetCleanser.hh>
#include <fastjet/contrib/JetFFMoments.hh>
#include <fastjet/contrib/JetsWithoutJets.hh>
#include <fastjet/contrib/LundWithSecondary.hh>
#include <fastjet/contrib/Nsubjettiness.hh>
#include <fastjet/contrib/Recluster.hh>
#include <fastjet/contrib/SoftDrop.hh>
#define HAS_CONTRIB
#endif

#include <fastjet_rs.hh>

using namespace fastjet;
using fastjet_rs::jet_definition;
using Jets = std::vector<PseudoJet>;

namespace {

// FastJet needs many seconds for some of the analyses of a larger event.
const std::size_t SMALL_EVENT = 1500;

struct Label : PseudoJet::UserInfoBase {
    explicit Label(double value) : value(value) {}
    double value;
};

double label_of(const PseudoJet& jet) { return jet.has_user_info() ? jet.user_info<Label>().value : 0; }

// Its result depends on user info, and has some.
struct LabelledSum : JetDefinition::Recombiner {
    std::string description() const override { return "labelled sum"; }
    void recombine(const PseudoJet& a, const PseudoJet& b, PseudoJet& merged) const override {
        merged = (label_of(a) > label_of(b) ? 1.25 * a + b : a + 1.25 * b) / 1.125;
        merged.set_user_info(new Label(std::max(label_of(a), label_of(b))));
    }
};

struct Refusal : LabelledSum {
    void recombine(const PseudoJet&, const PseudoJet&, PseudoJet&) const override {
        throw Error("refused");
    }
};

struct Findings {
    std::vector<double> exact, rounded;

    void add(const Jets& jets) {
        for (const auto& jet : sorted_by_pt(jets)) {
            exact.insert(exact.end(), {jet.px(), jet.py(), jet.pz(), jet.E(), label_of(jet)});
            if (!jet.has_constituents()) continue;
            for (const auto& particle : jet.constituents()) exact.push_back(label_of(particle));
        }
    }
};

using Analysis = std::function<void(const Jets&, const JetDefinition&, Findings&)>;

void jets(const Jets& event, const JetDefinition& definition, Findings& findings) {
    const ClusterSequence sequence(event, definition);
    findings.add(sequence.inclusive_jets());
    findings.exact.insert(findings.exact.end(),
                          {definition.R(), definition.extra_param(), double(definition.is_spherical())});
}

void exclusive(const Jets& event, const JetDefinition& definition, Findings& findings) {
    const ClusterSequence sequence(event, definition);
    findings.add(sequence.exclusive_jets_up_to(4));
    for (int n = 1; n < 5; ++n) findings.rounded.push_back(sequence.exclusive_dmerge(n));
}

void groomed(const Jets& event, const JetDefinition& definition, Findings& findings) {
    const ClusterSequence sequence(event, definition);
    findings.add(sequence.inclusive_jets());
    for (const auto& jet : SelectorNHardest(4)(sorted_by_pt(sequence.inclusive_jets()))) {
        findings.add(jet.exclusive_subjets_up_to(3));
        findings.add({Pruner(cambridge_algorithm, 0.1, 0.5)(jet)});
#ifdef HAS_CONTRIB
        findings.add({contrib::SoftDrop(0.0, 0.1)(jet), contrib::SoftDrop(1.0, 0.2)(jet)});
#endif
    }
}

GhostedAreaSpec same_ghosts() {
    GhostedAreaSpec ghosts(4.0, 1, 0.04);
    ghosts.set_random_status({12345, 67890});
    return ghosts;
}

// Every tool that takes a definition for the constituents of a jet.
void jet_tools(const Jets& event, const JetDefinition& definition, Findings& findings) {
    const ClusterSequence sequence(event, JetDefinition(antikt_algorithm, 1.0));
    for (const auto& jet : SelectorNHardest(2)(sorted_by_pt(sequence.inclusive_jets()))) {
        // Some of the tools refuse a jet of a few particles.
        if (jet.constituents().size() < 8) continue;
        const PseudoJet pruned = Pruner(definition, 0.1, 0.5)(jet);
        findings.add({pruned});
        findings.add(pruned.structure_of<Pruner>().rejected());
        findings.add({Filter(definition, SelectorNHardest(3))(jet)});
        findings.add({Recluster(definition, false, Recluster::keep_only_hardest)(jet)});
        findings.add({RestFrameNSubjettinessTagger(definition, 1.0, 1.0)(jet)});
#ifdef HAS_CONTRIB
        const Jets particles = jet.constituents();
        findings.add({contrib::BottomUpSoftDrop(definition, 1.0, 0.1, 1.0)(jet)});
        findings.add({contrib::Recluster(definition)(jet)});

        contrib::JetCleanser cleanser(definition, contrib::JetCleanser::jvf_cleansing,
                                      contrib::JetCleanser::input_nc_together);
        // It adds ghosts on top of the particles, whose merges tie, so constituents come in any order.
        const PseudoJet cleansed = cleanser(jet, SelectorPtMin(5.0)(particles), SelectorPtMax(2.0)(particles));
        findings.rounded.insert(findings.rounded.end(), {cleansed.pt(), cleansed.E()});

        struct Exclusive : contrib::ExclusiveJetAxes {
            explicit Exclusive(const JetDefinition& definition) : ExclusiveJetAxes(definition) { setNPass(0); }
        };
        struct Hardest : contrib::HardestJetAxes {
            explicit Hardest(const JetDefinition& definition) : HardestJetAxes(definition) { setNPass(0); }
        };
        struct Combinatorial : contrib::ExclusiveCombinatorialJetAxes {
            explicit Combinatorial(const JetDefinition& definition)
                : ExclusiveCombinatorialJetAxes(definition, 1) { setNPass(0); }
        };
        // With a smaller radius, the order of steps that tie would pick the axes.
        if (definition.R() < 2.0) continue;
        const contrib::UnnormalizedMeasure measure(1.0);
        findings.rounded.insert(findings.rounded.end(),
                                {contrib::Nsubjettiness(2, Exclusive(definition), measure)(jet),
                                 contrib::Nsubjettiness(1, Hardest(definition), measure)(jet),
                                 contrib::Nsubjettiness(2, Combinatorial(definition), measure)(jet)});
        for (const auto& step : contrib::LundGenerator(definition)(jet)) findings.exact.push_back(step.kt());
        contrib::SecondaryLund_mMDT leading;
        for (const auto& step : contrib::LundWithSecondary(definition, &leading).secondary(jet)) {
            findings.exact.push_back(step.kt());
        }
        JetDefinition copy = definition;
        findings.add({jwj::FunctionJetAxis(copy)(particles).four_mom()});
#endif
    }
}

// Every tool that takes a definition for a whole event.
void event_tools(const Jets& event, const JetDefinition& definition, Findings& findings) {
    const Selector central = SelectorAbsRapMax(3.0);
    JetMedianBackgroundEstimator estimator(central, definition,
                                           AreaDefinition(active_area_explicit_ghosts, same_ghosts()));
    estimator.set_particles(event);
    findings.exact.insert(findings.exact.end(), {estimator.rho(), estimator.sigma()});

    std::list<JetDefinition> stages{definition, JetDefinition(antikt_algorithm, 1.0)};
    const NestedDefsPlugin nested(stages);
    findings.add(ClusterSequence(event, &nested).inclusive_jets());
#ifdef HAS_CONTRIB
    for (const Jets& set : contrib::ClusterSets(definition, event, {SelectorPtMin(2.0)(event)}, 0.0)) {
        for (const auto& jet : set) findings.rounded.push_back(jet.pt());
    }

    const AreaDefinition area(active_area_explicit_ghosts, same_ghosts());
    const ClusterSequenceArea sequence(event, JetDefinition(antikt_algorithm, 0.4), area);
    contrib::JetFFMoments moments(0.5, 2.0, 3, &estimator);
    moments.set_improved_subtraction(25.0, central, event, definition, area);
    for (const auto& jet : sorted_by_pt(sequence.inclusive_jets(50.0))) {
        for (double moment : moments(jet)) findings.rounded.push_back(std::isnan(moment) ? 0 : moment);
    }

    Jets flavoured = event;
    for (std::size_t i = 0; i < event.size(); ++i) {
        flavoured[i].set_user_info(new contrib::FlavHistory(i % 7 ? 21 : i % 2 ? 5 : -5));
    }
    const contrib::FlavRecombiner adds_flavours;
    JetDefinition base = definition;
    base.set_recombiner(&adds_flavours);
    const contrib::IFNPlugin neutralising(base, 2.0);
    const ClusterSequence neutralised(flavoured, &neutralising);
    for (const auto& jet : sorted_by_pt(neutralised.inclusive_jets(5.0))) {
        const double flavour = contrib::FlavHistory::current_flavour_of(jet)[5];
        findings.exact.insert(findings.exact.end(), {jet.pt(), flavour});
    }
#endif
}

Jets directions_of(Jets jets) {
    for (auto& jet : jets) jet /= jet.modp();
    return jets;
}

void siscone_extras(const Jets& event, const JetDefinition& definition, Findings& findings) {
    const ClusterSequence sequence(event, definition);
    const auto& extras = dynamic_cast<const SISConeBaseExtras&>(*sequence.extras());
    findings.exact.push_back(dynamic_cast<const SISConeExtras*>(&extras) != nullptr);
    findings.add(sequence.inclusive_jets());
    for (const auto& jet : sorted_by_pt(sequence.inclusive_jets())) findings.exact.push_back(extras.pass(jet));
    // On the sphere, FastJet gives only the direction of a cone.
    for (const auto& cone : sorted_by_pz(directions_of(extras.stable_cones()))) {
        findings.rounded.insert(findings.rounded.end(), {2 + cone.pz(), double(cone.user_index())});
    }
    // It is a difference of squared distances, so its error does not shrink with it.
    findings.rounded.push_back(1.0 + extras.most_ambiguous_split());
}

Analysis areas(AreaType type) {
    return [type](const Jets& event, const JetDefinition& definition, Findings& findings) {
        const ClusterSequenceArea sequence(event, definition, AreaDefinition(type, same_ghosts()));
        const Jets jets = sorted_by_pt(sequence.inclusive_jets(1.0));
        findings.add(jets);
        for (const auto& jet : jets) findings.exact.push_back(jet.area());
#ifdef HAS_CONTRIB
        if (type == active_area_explicit_ghosts && !jets.empty()) {
            findings.exact.push_back(contrib::SoftDrop(0.0, 0.1)(jets[0]).area());
        }
#endif
    };
}

void compare(const Jets& event, const Analysis& analyse, const JetDefinition& native,
             const JetDefinition& adapted) {
    Findings theirs, ours;
    analyse(event, native, theirs);
    analyse(event, adapted, ours);
    const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-10 * std::abs(a); };
    if (theirs.exact != ours.exact ||
        !std::equal(theirs.rounded.begin(), theirs.rounded.end(), ours.rounded.begin(),
                    ours.rounded.end(), close)) {
        throw Error((theirs.exact != ours.exact ? "a difference for " : "more than rounding for ") +
                    native.description());
    }
}

void compare(const Jets& event, const Analysis& analyse, const JetDefinition& native) {
    compare(event, analyse, native, jet_definition(native));
}

void compare_all(const Jets& event) {
    const JetDefinition antikt(antikt_algorithm, 0.4), kt(kt_algorithm, 0.4), ca(cambridge_algorithm, 0.8);
    for (const auto& native : {antikt, kt, ca}) {
        compare(event, groomed, native);
        compare(event, areas(active_area), native);
    }
    compare(event, areas(active_area_explicit_ghosts), antikt);
    compare(event, exclusive, kt);
    if (event.size() > SMALL_EVENT) return;

    compare(event, areas(passive_area), antikt);
    compare(event, areas(passive_area), ca);
    compare(event, jets, JetDefinition(genkt_algorithm, 0.1 + 0.2, 0.5));
    compare(event, jets, JetDefinition(ee_genkt_algorithm, 0.4, -1.0));
    compare(event, exclusive, JetDefinition(ee_kt_algorithm));
    // The order of a recombiner's arguments, and so its rounding, is that of the tiled strategies.
    compare(event, jets, JetDefinition(kt_algorithm, 0.6, Et_scheme, N2Tiled));
    compare(event, jets, JetDefinition(antikt_algorithm, 0.4, WTA_pt_scheme, N2Tiled),
            jet_definition("antikt,scheme=wta_pt"));
    const LabelledSum labelled_sum;
    compare(event, jets, JetDefinition(kt_algorithm, 0.6, &labelled_sum));
    for (const JetAlgorithm algorithm : {cambridge_algorithm, kt_algorithm}) {
        for (const double radius : {0.3, 1000.0}) compare(event, jet_tools, JetDefinition(algorithm, radius));
    }
    compare(event, jet_tools, JetDefinition(antikt_algorithm, 0.3));
    if (event.size() > 200) return;

    compare(event, event_tools, kt);

    const SISConePlugin siscone(0.7, 0.75);
    const JadePlugin jade;
    const SISConeSphericalPlugin spherical(0.7, 0.75);
    compare(event, jets, &siscone, jet_definition("siscone,R=0.7"));
    compare(event, siscone_extras, &siscone, jet_definition("siscone,R=0.7"));
    compare(event, siscone_extras, &spherical, jet_definition("sphericalsiscone,R=0.7"));
    compare(event, exclusive, &jade, jet_definition("jade"));
}

// So far forward, the components have lost the rapidity that PtYPhiM was given.
void compare_given_coordinates() {
    Jets event;
    for (int i = 0; i < 12; ++i) event.push_back(PtYPhiM(1.0 + i, 18.0 + 0.03 * i * i, 0.07 * i, 5.0));
    compare(event, jets, JetDefinition(antikt_algorithm, 0.4));
    compare(event, exclusive, JetDefinition(kt_algorithm, 0.4, WTA_pt_scheme, N2Tiled));
}

void expect_error(const std::string& words, const std::function<void()>& mistake) {
    try {
        mistake();
    } catch (const Error& error) {
        if (error.message().find(words) != std::string::npos) return;
    }
    throw Error("no error says '" + words + "'");
}

void check_errors() {
    const Jets pair{{1, 0, 0, 1}, {2, 0.1, 0, 3}}, broken{pair[0], {1, NAN, 0, 1}};
    const Refusal refusal;
    const JetDefinition refusing(kt_algorithm, 1.0, &refusal);
    const JadePlugin jade;
    const fastjet_rs::Plugin with_scheme("kt,scheme=pt");
    expect_error("unknown algorithm", [] { jet_definition("antikat"); });
    expect_error("as text", [&] { jet_definition(JetDefinition(&jade)); });
    expect_error("particle 1", [&] { ClusterSequence(broken, jet_definition("kt")); });
    expect_error("refused", [&] { ClusterSequence(pair, jet_definition(refusing)); });
    expect_error("names a scheme", [&] { ClusterSequence(pair, JetDefinition(&with_scheme)); });
}

}  // namespace

int main() {
    ClusterSequence::set_fastjet_banner_stream(nullptr);
    LimitedWarning::set_default_stream(nullptr);
    Error::set_print_errors(false);
    int count = 0;
    try {
        check_errors();
        compare_given_coordinates();
        compare(Jets{}, jets, JetDefinition(antikt_algorithm, 0.4));
        Jets event;
        for (std::string line; std::getline(std::cin, line);) {
            if (line == "#END") {
                compare_all(event);
                event.clear();
                ++count;
            } else if (line[0] != '#') {
                double px, py, pz, e;
                std::istringstream(line) >> px >> py >> pz >> e;
                event.emplace_back(px, py, pz, e);
                event.back().set_user_info(new Label(event.size()));
            }
        }
    } catch (const Error& error) {
        std::cerr << "event " << count << ": " << error.message() << '\n';
        return 1;
    }
    std::cout << count << '\n';
}
