// An analysis through the C interface, with results that follow from the definitions.
#include <fastjet_rs.h>

#include "expect.h"

static const char settings[] =
    "[jets.large]\n"
    "definition = 'antikt,R=1'\n"
    "observables = ['charge,kappa=0']\n"
    "particles = ['pdg_id']\n"
    "ghosts.b = 'given'\n"
    "groomed.tagged.groom = 'mmdt'\n"
    "[jets.small]\n"
    "area = 'voronoi'\n"
    "rho = 'given'\n"
    "[event]\n"
    "observables = 'thrust'\n";

// All at rapidity 0. Particles 0 and 2 are atan(3/4) apart, and particle 1 is opposite.
static const double event[] = {4, 3, 0, 5, -20, 0, 0, 20, 10, 0, 0, 10};
static const double codes[] = {211, 11, 321}, hadron[] = {9, 1, 0, 11};

static fjrs_analysis *analysis;
static double got[3];

static int64_t fetch(const char *path) {
    int64_t count;
    OK(fjrs_analysis_values(analysis, path, got, 3, &count));
    return count;
}

int main(void) {
    int64_t count;
    const char *text;
    FAILS(fjrs_analysis_new("[jets.a]\nptmin = -1", &analysis), FJRS_INVALID_DEFINITION, "line 2");
    OK(fjrs_analysis_new(settings, &analysis));
    FAILS(fjrs_analysis_values(analysis, "thrust", got, 3, &count), FJRS_UNAVAILABLE, "no event");
    FAILS(fjrs_analysis_set_column(analysis, "pdg_id", (double[]){0.5}, 1), FJRS_INVALID_ARGUMENT, "0.5");
    OK(fjrs_analysis_set_column(analysis, "pdg_id", codes, 2));
    FAILS(fjrs_analysis_run(analysis, event, 3, 0), FJRS_INVALID_ARGUMENT, "2 numbers for 3");

    OK(fjrs_analysis_set_column(analysis, "pdg_id", codes, 3));
    OK(fjrs_analysis_set_ghosts(analysis, "b", hadron, 1));
    OK(fjrs_analysis_set_rho(analysis, 2.5));
    OK(fjrs_analysis_run(analysis, event, 3, 0));
    OK(fjrs_analysis_warnings(analysis, &text));
    EXPECT(*text == '\0');

    EXPECT(fetch("thrust") == 1);
    NEAR(got[0], sqrt(34 * 34 + 3 * 3) / 35);
    EXPECT(fetch("small.rho") == 1 && got[0] == 2.5);
    EXPECT(fetch("small.jets.count") == 1 && got[0] == 3);
    EXPECT(fetch("large.jets.px") == 2 && got[0] == -20 && got[1] == 14);
    EXPECT(fetch("large.jets.charge_kappa0") == 2 && got[0] == -1 && got[1] == 2);
    EXPECT(fetch("large.jets.particles.pdg_id") == 3 && got[0] == 11 && got[2] == 321);
    EXPECT(fetch("large.jets.ghosts.b.count") == 2 && got[0] == 0 && got[1] == 1);
    EXPECT(fetch("large.jets.tagged.zg") == 2 && isnan(got[0]));
    NEAR(got[1], 5.0 / 15);
    EXPECT(fetch("large.jets.tagged.constituents.count") == 2 && got[0] == 0 && got[1] == 2);
    EXPECT(fetch("large.jets.tagged.constituents") == 2 && got[0] == 0 && got[1] == 2);
    FAILS(fjrs_analysis_values(analysis, "larg.jets", got, 3, &count), FJRS_INVALID_ARGUMENT, "large, small");

    // What was set served one event only.
    FAILS(fjrs_analysis_run(analysis, event, 3, 1), FJRS_UNAVAILABLE, "charge");
    fjrs_analysis_free(analysis);
    puts("done");
}
