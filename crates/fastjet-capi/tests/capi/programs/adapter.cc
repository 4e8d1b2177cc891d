// Analyses the text events of its standard input with FastJet's own algorithms and with the adapter,
// and fails at the first difference. It prints the number of events.
#include <algorithm>
#include <functional>
#include <iostream>
#include <sstream>

#include <fastjet/ClusterSequenceArea.hh>
#include <fastjet/JadePlugin.hh>
#include <fastjet/SISConePlugin.hh>
#include <fastjet/tools/Pruner.hh>
#if __has_include(<fastjet/contrib/SoftDrop.hh>)
#include <fastjet/contrib/SoftDrop.hh>
#define HAS_SOFT_DROP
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
            for (const auto& particle : jet.constituents()) exact.push_back(label_of(particle));
        }
    }
};

using Analysis = std::function<void(const Jets&, const JetDefinition&, Findings&)>;

void jets(const Jets& event, const JetDefinition& definition, Findings& findings) {
    const ClusterSequence sequence(event, definition);
    findings.add(sequence.inclusive_jets());
    findings.exact.insert(findings.exact.end(), {definition.R(), double(definition.is_spherical())});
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
#ifdef HAS_SOFT_DROP
        findings.add({contrib::SoftDrop(0.0, 0.1)(jet), contrib::SoftDrop(1.0, 0.2)(jet)});
#endif
    }
}

Analysis areas(AreaType type) {
    return [type](const Jets& event, const JetDefinition& definition, Findings& findings) {
        GhostedAreaSpec ghosts(4.0, 1, 0.04);
        ghosts.set_random_status({12345, 67890});
        const ClusterSequenceArea sequence(event, definition, AreaDefinition(type, ghosts));
        const Jets jets = sorted_by_pt(sequence.inclusive_jets(1.0));
        findings.add(jets);
        for (const auto& jet : jets) findings.exact.push_back(jet.area());
#ifdef HAS_SOFT_DROP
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
        !std::equal(theirs.rounded.begin(), theirs.rounded.end(), ours.rounded.begin(), close)) {
        throw Error("a difference for " + native.description());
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
    if (event.size() > 200) return;

    const SISConePlugin siscone(0.7, 0.75);
    const JadePlugin jade;
    compare(event, jets, &siscone, jet_definition("siscone,R=0.7"));
    compare(event, exclusive, &jade, jet_definition("jade"));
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
