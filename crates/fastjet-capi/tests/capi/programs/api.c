// Every function of the C interface, with results that follow from the definitions, and bad input.
#include <fastjet_rs.h>

#include "expect.h"

#define PI 3.14159265358979323846

// All at rapidity 0. Particles 0 and 2 are atan(3/4) apart, and particle 1 is opposite.
enum { N = 3 };
static const double event[4 * N] = {4, 3, 0, 5, -20, 0, 0, 20, 10, 0, 0, 10};

static fjrs_sequence *sequence;
static int64_t list[N], count;
static double number, four[4];

static fjrs_definition *define(const char *text) {
    fjrs_definition *definition;
    OK(fjrs_definition_new(text, &definition));
    return definition;
}

// Frees the definition, which the sequence must survive.
static void cluster(fjrs_definition *definition) {
    OK(fjrs_cluster(sequence, definition, event, N, 0));
    fjrs_definition_free(definition);
}

static void definitions(void) {
    fjrs_definition *definition = define("Anti-kt, r=1"), *other = definition;
    const char *text;
    bool answer;
    OK(fjrs_definition_text(definition, &text));
    EXPECT(strcmp(text, "antikt,R=1") == 0);
    OK(fjrs_definition_description(definition, &text));
    EXPECT(strstr(text, "anti-kt algorithm with R = 1 and E scheme"));
    EXPECT(fjrs_definition_radius(definition, &number) == FJRS_OK && number == 1);
    EXPECT(fjrs_definition_is_spherical(definition, &answer) == FJRS_OK && !answer);
    EXPECT(fjrs_definition_is_exclusive(definition, &answer) == FJRS_OK && !answer);
    FAILS(fjrs_definition_set_area(definition, "round"), FJRS_INVALID_DEFINITION, "voronoi");
    FAILS(fjrs_definition_set_rho(definition, "same"), FJRS_INVALID_DEFINITION, "needs an area");
    FAILS(fjrs_definition_new_passive(definition, NAN, &other), FJRS_INVALID_ARGUMENT, "ghost_pt");
    EXPECT(other == NULL);
    cluster(definition);

    definition = define("durham");
    EXPECT(fjrs_definition_is_spherical(definition, &answer) == FJRS_OK && answer);
    EXPECT(fjrs_definition_is_exclusive(definition, &answer) == FJRS_OK && answer);
    FAILS(fjrs_definition_set_area(definition, "active"), FJRS_INVALID_DEFINITION, "e+e-");
    FAILS(fjrs_definition_new_passive(definition, 1e-50, &other), FJRS_UNAVAILABLE, "eekt");
    cluster(definition);

    FAILS(fjrs_definition_new("durham,R=1", &other), FJRS_INVALID_DEFINITION, "has no 'R'");
    FAILS(fjrs_definition_new("kt,R=-1", &other), FJRS_INVALID_DEFINITION, "R = -1");
    FAILS(fjrs_definition_new("k\xff", &other), FJRS_INVALID_DEFINITION, "unknown algorithm");
}

static void jets(void) {
    cluster(define("kt,R=1"));
    OK(fjrs_inclusive_jets(sequence, 0, list, N, &count));
    EXPECT(count == 2 && list[0] == 1 && list[1] == 3);
    OK(fjrs_inclusive_jets(sequence, 15, NULL, 0, &count));
    EXPECT(count == 1);
    FAILS(fjrs_inclusive_jets(sequence, 0, list, 1, &count), FJRS_TOO_SMALL, "there are 2");
    EXPECT(count == 2);
    OK(fjrs_constituents(sequence, 3, list, N, &count));
    EXPECT(count == 2 && list[0] == 0 && list[1] == 2);
    OK(fjrs_momentum(sequence, 3, four));
    EXPECT(four[0] == 14 && four[1] == 3 && four[2] == 0 && four[3] == 15);
    OK(fjrs_pt_rap_phi_m(sequence, 3, four));
    NEAR(hypot(hypot(four[0] - sqrt(205), four[1]), hypot(four[2] - atan2(3, 14), four[3] - sqrt(20))), 0);

    const double d = 25 * pow(atan2(3, 4), 2);
    fjrs_step steps[N];
    OK(fjrs_history(sequence, steps, N, &count));
    EXPECT(count == 3 && steps[0].first == 0 && steps[0].second == 2 && steps[0].result == 3);
    NEAR(steps[0].distance, d);
    EXPECT(steps[1].first == 3 && steps[1].second == FJRS_BEAM && steps[1].result == 3);
    EXPECT(steps[1].distance == 205 && steps[1].momentum[3] == 15 && steps[2].first == 1);

    OK(fjrs_exclusive_dmerge(sequence, 2, &number));
    NEAR(number, d);
    EXPECT(fjrs_exclusive_jets(sequence, 1, list, N, &count) == FJRS_OK && count == 1 && list[0] == 1);
    EXPECT(fjrs_exclusive_jets_up_to(sequence, 9, list, N, &count) == FJRS_OK && count == 3);
    EXPECT(list[0] == 1 && list[1] == 2 && list[2] == 0);
    EXPECT(fjrs_exclusive_jets_dcut(sequence, d + 1, list, N, &count) == FJRS_OK && count == 2);
    EXPECT(fjrs_exclusive_jets_ycut(sequence, 300.0 / 35 / 35, list, N, &count) == FJRS_OK && count == 1);
    FAILS(fjrs_exclusive_jets(sequence, 4, list, N, &count), FJRS_UNAVAILABLE, "only 3");
    FAILS(fjrs_area(sequence, 0, &number), FJRS_UNAVAILABLE, "without areas");
    FAILS(fjrs_rho(sequence, &number, four), FJRS_UNAVAILABLE, "without rho");

    cluster(define("siscone,R=1"));
    FAILS(fjrs_exclusive_jets(sequence, 2, list, N, &count), FJRS_UNAVAILABLE, "no exclusive jets");
}

static void keep_the_harder(void *calls, int64_t a, int64_t b, double *momentum) {
    ++*(int *)calls;
    memcpy(momentum, &event[4 * (event[4 * a + 3] > event[4 * b + 3] ? a : b)], sizeof four);
}

static void give_up(void *context, int64_t a, int64_t b, double *momentum) {
    (void)context, (void)a, (void)b;
    momentum[0] = NAN;
}

static void recombiners(void) {
    fjrs_definition *definition = define("kt,R=1");
    int calls = 0;
    OK(fjrs_cluster_with_recombiner(sequence, definition, event, N, keep_the_harder, &calls));
    OK(fjrs_momentum(sequence, 3, four));
    EXPECT(calls == 1 && four[0] == 10 && four[1] == 0);
    FAILS(fjrs_cluster_with_recombiner(sequence, definition, event, N, give_up, NULL),
          FJRS_INVALID_MOMENTUM, "not finite");
    FAILS(fjrs_cluster_with_recombiner(sequence, definition, event, N, NULL, NULL),
          FJRS_INVALID_ARGUMENT, "recombine is a null");
    OK(fjrs_definition_set_area(definition, "voronoi"));
    FAILS(fjrs_cluster_with_recombiner(sequence, definition, event, N, give_up, NULL),
          FJRS_INVALID_DEFINITION, "area");
    fjrs_definition_free(definition);
}

static fjrs_step told[N];

static void keep_the_first(void *calls, const fjrs_step *step, double *merged) {
    told[(*(int *)calls)++] = *step;
    if (merged) memcpy(merged, &event[4 * step->first], sizeof four);
}

static void stepwise(void) {
    fjrs_definition *definition = define("kt,R=1");
    int calls = 0;
    OK(fjrs_cluster_stepwise(sequence, definition, event, NULL, N, keep_the_first, &calls));
    EXPECT(calls == 3 && told[0].first == 2 && told[0].second == 0 && told[0].result == 3);
    NEAR(told[0].distance, 25 * pow(atan(0.75), 2));
    EXPECT(told[1].first == 3 && told[1].second == FJRS_BEAM && told[1].distance == 100);
    EXPECT(told[2].first == 1 && told[2].momentum[0] == -20);

    // Particle 0 is moved next to particle 1.
    const double rap_phi[2 * N] = {0.5, -PI, NAN, NAN, NAN, NAN};
    OK(fjrs_cluster_stepwise(sequence, definition, event, rap_phi, N, NULL, NULL));
    OK(fjrs_history(sequence, told, N, &count));
    EXPECT(told[0].first == 0 && told[0].second == 1);
    NEAR(told[0].distance, 25 * 0.25);

    OK(fjrs_definition_set_area(definition, "voronoi"));
    FAILS(fjrs_cluster_stepwise(sequence, definition, event, NULL, N, NULL, NULL),
          FJRS_INVALID_DEFINITION, "area");
    fjrs_definition_free(definition);
}

static void siscone(void) {
    // Particles 0 and 2 are a stable cone each, and one together. Particle 1 is another.
    fjrs_stable_cone cones[4];
    int64_t pass;
    cluster(define("siscone,R=0.5"));
    OK(fjrs_siscone_stable_cones(sequence, cones, 4, &count));
    EXPECT(count == 4 && cones[3].pass == 0);
    NEAR(cones[0].momentum[3] + cones[1].momentum[3] + cones[2].momentum[3] + cones[3].momentum[3], 50);
    EXPECT(fjrs_siscone_pass(sequence, 1, &pass) == FJRS_OK && pass == 0);
    EXPECT(fjrs_siscone_pass(sequence, 0, &pass) == FJRS_OK && pass == -1);
    EXPECT(fjrs_siscone_most_ambiguous_split(sequence, &number) == FJRS_OK && number > 1e308);

    cluster(define("kt"));
    FAILS(fjrs_siscone_stable_cones(sequence, NULL, 0, &count), FJRS_UNAVAILABLE, "SISCone");
}

static void areas(void) {
    // A carpet with 1 GeV in each tile of a grid of 2 by 6, and a hard particle on top.
    double carpet[4 * 13] = {50, 0, 0, 50}, rho, sigma, area[4], before[4];
    for (int i = 0; i < 12; ++i) {
        const double y = i % 2 - 0.5, phi = (i / 2 + 0.5) * PI / 3;
        memcpy(&carpet[4 * (i + 1)], (double[]){cos(phi), sin(phi), sinh(y), cosh(y)}, sizeof four);
    }
    fjrs_definition *definition = define("antikt,R=0.3");
    OK(fjrs_definition_set_rho(definition, "grid,rapmax=1,size=1"));
    OK(fjrs_definition_set_area(definition, "voronoi"));
    OK(fjrs_cluster(sequence, definition, carpet, 13, 0));
    OK(fjrs_rho(sequence, &rho, &sigma));
    NEAR(rho, 3 / PI);
    NEAR(sigma, 0);
    OK(fjrs_area(sequence, 0, &number));
    NEAR(number, PI * 0.09);
    OK(fjrs_area_4vector(sequence, 0, area));
    NEAR(area[0], number);
    OK(fjrs_momentum(sequence, 0, before));
    OK(fjrs_subtracted_momentum(sequence, 0, four));
    NEAR(four[0], before[0] - 0.27);
    fjrs_definition_free(definition);

    // Explicit ghosts show only in the history.
    const char *warnings;
    definition = define("antikt,R=1");
    OK(fjrs_definition_set_area(definition, "explicit,maxrap=2,ghost_area=0.05,repeat=2"));
    cluster(definition);
    EXPECT(fjrs_inclusive_jets(sequence, 0, list, N, &count) == FJRS_OK && count == 2);
    EXPECT(fjrs_area(sequence, list[0], &number) == FJRS_OK && fabs(number - PI) < 0.4);
    EXPECT(fjrs_constituents(sequence, list[0], list, N, &count) == FJRS_OK && count == 1);
    EXPECT(fjrs_history(sequence, NULL, 0, &count) == FJRS_OK && count > 400);
    EXPECT(fjrs_warnings(sequence, &warnings) == FJRS_OK && strstr(warnings, "repeat count"));
    cluster(define("kt"));
    EXPECT(fjrs_warnings(sequence, &warnings) == FJRS_OK && *warnings == 0);
}

#define INVALID(call, words) FAILS(call, FJRS_INVALID_ARGUMENT, words)

static void bad_input(void) {
    fjrs_definition *definition = define("kt"), *other;
    INVALID(fjrs_definition_new(NULL, &other), "text is a null");
    INVALID(fjrs_definition_new("kt", NULL), "definition is a null");
    INVALID(fjrs_definition_set_area(NULL, "active"), "definition is a null");
    INVALID(fjrs_definition_set_rho(definition, NULL), "text is a null");
    INVALID(fjrs_definition_radius(NULL, &number), "definition is a null");
    INVALID(fjrs_sequence_new(NULL), "sequence is a null");
    INVALID(fjrs_cluster(NULL, definition, event, N, 0), "sequence is a null");
    INVALID(fjrs_cluster(sequence, NULL, event, N, 0), "definition is a null");
    INVALID(fjrs_cluster(sequence, definition, NULL, N, 0), "momenta is a null");
    INVALID(fjrs_cluster(sequence, definition, event, -1, 0), "n_particles = -1");
    FAILS(fjrs_cluster(sequence, definition, event, INT64_MAX, 0), FJRS_FAILED, "memory");

    const double unusable[] = {NAN, INFINITY, 1e200};
    for (int i = 0; i < 3; ++i) {
        const double momenta[] = {1, 0, 0, 1, 0, 1, unusable[i], 1};
        OK(fjrs_cluster(sequence, definition, event, N, 0));
        FAILS(fjrs_cluster(sequence, definition, momenta, 2, 0), FJRS_INVALID_MOMENTUM, "particle 1");
        FAILS(fjrs_inclusive_jets(sequence, 0, list, N, &count), FJRS_UNAVAILABLE, "no event");
    }
    OK(fjrs_cluster(sequence, definition, NULL, 0, 0));
    EXPECT(fjrs_inclusive_jets(sequence, 0, list, N, &count) == FJRS_OK && count == 0);

    cluster(definition);
    INVALID(fjrs_inclusive_jets(NULL, 0, list, N, &count), "sequence is a null");
    INVALID(fjrs_inclusive_jets(sequence, NAN, list, N, &count), "ptmin");
    INVALID(fjrs_inclusive_jets(sequence, 0, NULL, N, &count), "jets is a null");
    INVALID(fjrs_inclusive_jets(sequence, 0, list, -1, &count), "capacity = -1");
    INVALID(fjrs_inclusive_jets(sequence, 0, list, N, NULL), "count is a null");
    INVALID(fjrs_exclusive_jets(sequence, -2, list, N, &count), "njets = -2");
    INVALID(fjrs_exclusive_jets_dcut(sequence, NAN, list, N, &count), "dcut");
    INVALID(fjrs_momentum(sequence, 3, four), "jet = 3 is out of range");
    INVALID(fjrs_constituents(sequence, INT64_MIN, list, N, &count), "out of range");
    INVALID(fjrs_momentum(sequence, 0, NULL), "momentum is a null");
    fjrs_definition_free(NULL);
    fjrs_sequence_free(NULL);
}

int main(void) {
    EXPECT(*fjrs_last_error() == 0);
    OK(fjrs_sequence_new(&sequence));
    FAILS(fjrs_history(sequence, NULL, 0, &count), FJRS_UNAVAILABLE, "no event");
    definitions();
    jets();
    recombiners();
    stepwise();
    siscone();
    areas();
    bad_input();
    fjrs_sequence_free(sequence);
    puts(fjrs_version());
    return 0;
}
