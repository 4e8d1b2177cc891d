// Areas, backgrounds and selectors. The twins of these jobs, in src/topics/areas/, explain them.
#include "areas.hh"

#include <algorithm>
#include <memory>

#include <fastjet/RangeDefinition.hh>
#include <fastjet/tools/GridMedianBackgroundEstimator.hh>
#include <fastjet/tools/JetMedianBackgroundEstimator.hh>
#include <fastjet/tools/Subtractor.hh>

// The methods of the 2.4 manual are among those compared.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

using namespace fastjet;

namespace oracle {

AreaDefinition parse_area(const std::string& text) {
    static const std::map<std::string, AreaType> ghosted{
        {"active", active_area},   {"explicit", active_area_explicit_ghosts},
        {"passive", passive_area}, {"one-ghost", one_ghost_passive_area},
    };
    const Spec spec(text);
    if (spec.name() == "voronoi") return VoronoiAreaSpec(spec.number("rfact", 1.0));

    const double max = spec.number("maxrap", 6.0);
    GhostedAreaSpec ghosts(spec.number("minrap", -max), max, int(spec.number("repeat", 1)),
                           spec.number("ghost_area", 0.01), spec.number("grid_scatter", 1.0),
                           spec.number("pt_scatter", 0.1), spec.number("mean_pt", 1e-100));
    if (spec.text("placement", "fastjet3") == "fastjet2") ghosts.set_fj2_placement(true);
    ghosts.set_random_status({int(spec.number("seed", 12345)), 67890});
    spec.text("rng", "");  // FastJet has only the one.
    spec.require_all_used();
    return {look_up(ghosted, spec.name()), ghosts};
}

namespace {

const BackgroundRescalingYPolynomial shape(1.16, 0.01, -0.027, 0.0, 4.8e-4);

PseudoJet hardest(const Jets& jets) { return sorted_by_pt(jets).at(0); }

std::vector<Selector> fixed_ranges() {
    // Its selector only points to it. SelectorRapPhiRange would count its area with new ghosts.
    static const RangeDefinition patch(-2.0, 2.0, -1.0, 3.0);
    return {SelectorAbsRapMax(3.0), SelectorRapRange(-1.0, 2.5), SelectorAbsRapRange(1.0, 2.5),
            Selector(patch)};
}

std::vector<Selector> local_ranges() {
    return {SelectorCircle(1.5), SelectorDoughnut(0.5, 2.0), SelectorStrip(1.0),
            SelectorRectangle(1.0, 2.0)};
}

template <class Number>
void each(Answer& answer, const char* name, const Jets& jets, Number number) {
    answer.numbers(name);
    for (const auto& jet : jets) answer.push(std::invoke(number, jet));
}

template <class Momentum>
void each_momentum(Answer& answer, const char* name, Jets jets, Momentum momentum) {
    for (auto& jet : jets) jet = std::invoke(momentum, jet);
    answer.momenta(name, jets);
}

void jet_areas(const ClusterSequenceArea& sequence, Answer& answer) {
    jets_with_areas(sorted_by_pt(sequence.inclusive_jets(5.0)), answer);
}

void all_areas(const ClusterSequenceArea& sequence, Answer& answer) {
    const Jets jets = sorted_by_pt(sequence.inclusive_jets());
    answer.text("description", sequence.area_def().description());
    jets_with_areas(jets, answer);
    each(answer, "errors", jets, &PseudoJet::area_error);
    each_momentum(answer, "area vectors", jets, &PseudoJet::area_4vector);
    each(answer, "their pt", jets, [](auto& jet) { return jet.area_4vector().pt(); });
    each(answer, "pure ghosts", jets, &PseudoJet::is_pure_ghost);
    each(answer, "constituents", jets, [](auto& jet) { return jet.constituents().size(); });

    std::vector<Selector> ranges = fixed_ranges();
    for (Selector& range : local_ranges()) ranges.push_back(range.set_reference(jets.at(0)));
    for (const Selector& range : ranges) {
        answer.numbers("empty", {sequence.empty_area(range), sequence.n_empty_jets(range)});
    }
}

void classic(const ClusterSequenceArea& sequence, Answer& answer) {
    const Jets all = sorted_by_pt(sequence.inclusive_jets());
    const Jets hard = sorted_by_pt(sequence.inclusive_jets(5.0));
    const Jets softer(all.begin() + 2, all.end());
    for (const bool four_vector : {false, true}) {
        for (const Selector& range : fixed_ranges()) {
            double rho, sigma, mean_area;
            sequence.get_median_rho_and_sigma(range, four_vector, rho, sigma, mean_area);
            answer.numbers("median", {rho, sigma, mean_area});
            for (const bool inclusive : {true, false}) {
                sequence.get_median_rho_and_sigma(softer, range, four_vector, rho, sigma, mean_area,
                                                  inclusive);
                answer.numbers("median of a list", {rho, sigma, mean_area});
            }
        }
        double a, b;
        sequence.parabolic_pt_per_unit_area(a, b, SelectorAbsRapMax(3.0), 40.0, four_vector);
        answer.numbers("parabola", {a, b});
        each(answer, "subtracted pt", hard,
             [&](auto& jet) { return sequence.subtracted_pt(jet, 12.0, four_vector); });
    }
    answer.momenta("subtracted jets", sequence.subtracted_jets(12.0, 5.0));
}

void densities(BackgroundEstimatorBase& estimator, const PseudoJet& jet, Answer& answer) {
    answer.numbers("densities", {estimator.rho(jet), estimator.sigma(jet), estimator.rho_m(jet),
                                 estimator.sigma_m(jet)});
}

void estimators(const ClusterSequenceArea& sequence, Answer& answer) {
    const Jets hard = sorted_by_pt(sequence.inclusive_jets(5.0));
    const PseudoJet leading = hardest(sequence.inclusive_jets());
    std::vector<Selector> ranges = fixed_ranges();
    for (const Selector& range : local_ranges()) ranges.push_back(range);
    if (sequence.has_explicit_ghosts()) {
        ranges.push_back(!SelectorNHardest(2) * SelectorAbsRapMax(3.0));
    }
    for (const Selector& range : ranges) {
        for (int variant = 0; variant < 4; ++variant) {
            JetMedianBackgroundEstimator estimator(range, sequence);
            estimator.set_use_area_4vector(variant != 1);
            estimator.set_provide_fj2_sigma(variant == 2);
            if (variant == 3) estimator.set_rescaling_class(&shape);
            densities(estimator, leading, answer);
            answer.numbers("sample", {estimator.mean_area(), double(estimator.n_jets_used()),
                                      estimator.empty_area(), estimator.n_empty_jets()});
        }
    }

    JetMedianBackgroundEstimator estimator(SelectorAbsRapMax(3.0), sequence);
    estimator.set_rescaling_class(&shape);
    estimator.set_use_area_4vector(false);
    for (Subtractor subtractor : {Subtractor(&estimator), Subtractor(12.0, 1.5)}) {
        for (int variant = 0; variant < 4; ++variant) {
            subtractor.set_use_rho_m(variant & 1);
            subtractor.set_safe_mass(variant & 2);
            answer.momenta("subtracted", subtractor(hard));
        }
    }
}

RegisterJob job(const std::string& name, void (*report)(const ClusterSequenceArea&, Answer&)) {
    return {name, [report](const Arguments& arguments) -> Job {
        const JetDefinition definition = parse_definition(arguments.at(0));
        const AreaDefinition area = parse_area(arguments.at(1));
        return [=](const Event& event, Answer& answer) {
            report(ClusterSequenceArea(particles_of(event), definition, area), answer);
        };
    }};
}

void grids(const Event& event, Answer& answer) {
    const Jets particles = particles_of(event);
    for (GridMedianBackgroundEstimator estimator : std::vector<GridMedianBackgroundEstimator>{
             {4.0, 0.55}, {-1.0, 3.3, 0.9, 1.3}, {-4.0, 4.0, 1.0, 0.7, SelectorAbsRapMin(1.0)}}) {
        answer.text("description", estimator.description());
        for (const bool rescaled : {false, true}) {
            if (rescaled) estimator.set_rescaling_class(&shape);
            estimator.set_particles(particles);
            densities(estimator, hardest(particles), answer);
        }
    }
}

void selectors(const Event& event, Answer& answer) {
    Jets particles = particles_of(event);
    for (std::size_t i = 0; i < particles.size(); ++i) particles[i].set_user_index(i);
    const Selector central = SelectorAbsRapMax(1.5), five = SelectorNHardest(5);
    std::vector<Selector> all{
        SelectorIdentity(), SelectorIsZero(), SelectorPtMin(2.0), SelectorEtMax(1.5),
        SelectorERange(2.0, 20.0), SelectorMassRange(0.2, 0.6), SelectorRapRange(-1.0, 2.5),
        SelectorAbsRapRange(1.0, 2.5), SelectorEtaMin(-0.5), SelectorAbsEtaMax(2.0),
        SelectorPhiRange(-1.0, 1.0), SelectorRapPhiRange(-1.0, 2.0, 5.0, 8.0),
        SelectorPtFractionMin(0.1), central && five, five * central, central * five,
        central || !five, !(central && SelectorCircle(1.0)),
    };
    for (const Selector& range : local_ranges()) all.push_back(range);
    for (Selector& selector : all) {
        if (selector.takes_reference()) selector.set_reference(hardest(particles));
        answer.text("description", selector.description());
        each(answer, "selected", selector(particles), &PseudoJet::user_index);
    }
}

// `c0:c1:...`, up to the fourth power.
std::shared_ptr<BackgroundRescalingYPolynomial> parse_shape(const std::string& text) {
    std::vector<double> c;
    for (const std::string& number : split(text + ":", ':')) c.push_back(std::stod(number));
    c.resize(5);
    return std::make_shared<BackgroundRescalingYPolynomial>(c[0], c[1], c[2], c[3], c[4]);
}

const RegisterJob area_jobs[] = {
    job("jet-areas", jet_areas),
    job("all-areas", all_areas),
    job("classic", classic),
    job("estimators", estimators),
    {"subtract", [](const Arguments& arguments) { return subtract(arguments, 5.0); }},
    {"grids", [](const Arguments&) -> Job { return grids; }},
    {"selectors", [](const Arguments&) -> Job { return selectors; }},
};

}  // namespace

void jets_with_areas(const Jets& jets, Answer& answer) {
    answer.momenta("jets", jets);
    each(answer, "areas", jets, &PseudoJet::area);
}

Job subtract(const Arguments& arguments, double ptmin) {
    const JetDefinition definition = parse_definition(arguments.at(0));
    const AreaDefinition area = parse_area(arguments.at(1));
    const Spec rho(arguments.at(2));
    const double max = rho.number("rapmax", 4.0);
    Selector range = SelectorAbsRapMax(max);
    if (const int hardest = rho.number("exclude", 0)) range = range * !SelectorNHardest(hardest);
    std::shared_ptr<BackgroundEstimatorBase> estimator;
    std::shared_ptr<JetMedianBackgroundEstimator> same;
    std::string order;
    bool is_classic = false;
    if (rho.name() == "grid") {
        estimator = std::make_shared<GridMedianBackgroundEstimator>(max, rho.number("size", 0.55));
    } else if (rho.name() == "same") {
        estimator = same = std::make_shared<JetMedianBackgroundEstimator>(range);
        same->set_use_area_4vector(false);
        is_classic = rho.text("quantile", "fastjet3") == "fastjet2";
    } else {
        const JetDefinition kt(kt_algorithm, rho.number("R", 0.4));
        estimator = std::make_shared<JetMedianBackgroundEstimator>(range, kt, area);
        order = rho.text("ghosts", "shared");
    }
    const std::string shape_text = rho.text("shape", "");
    const auto rescaling = shape_text.empty() ? nullptr : parse_shape(shape_text);
    rho.require_all_used();

    return [=](const Event& event, Answer& answer) {
        const Jets particles = particles_of(event);
        if (rescaling) estimator->set_rescaling_class(rescaling.get());
        std::vector<int> state;
        GhostedAreaSpec().get_random_status(state);
        if (order != "jets-first" && !same) estimator->set_particles(particles);
        if (order == "shared") GhostedAreaSpec().set_random_status(state);
        const ClusterSequenceArea sequence(particles, definition, area);
        if (order == "jets-first") estimator->set_particles(particles);
        if (same) same->set_cluster_sequence(sequence);

        double median = estimator->rho(), sigma = estimator->sigma();
        if (is_classic) sequence.get_median_rho_and_sigma(range, false, median, sigma);
        const Subtractor subtractor = is_classic ? Subtractor(median) : Subtractor(estimator.get());
        const Jets jets = subtractor(sequence.inclusive_jets(ptmin));
        answer.numbers("rho and sigma", {median, sigma});
        jets_with_areas(sorted_by_pt(SelectorPtMin(ptmin)(jets)), answer);
    };
}

}  // namespace oracle
