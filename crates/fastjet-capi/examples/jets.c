#include <stdio.h>
#include <stdlib.h>

#include <fastjet_rs.h>

static void check(fjrs_status status) {
    if (status == FJRS_OK) return;
    fprintf(stderr, "%s\n", fjrs_last_error());
    exit(1);
}

int main(void) {
    enum { N = 3 };
    const double momenta[4 * N] = {99, 0.1, 0, 100, 4, -0.1, 0, 5, -99, 0, 0, 99};

    fjrs_definition *definition;
    fjrs_sequence *sequence;
    check(fjrs_definition_new("antikt,R=0.4", &definition));
    check(fjrs_definition_set_area(definition, "voronoi"));
    check(fjrs_sequence_new(&sequence));

    // In a real program this part is the loop over events.
    check(fjrs_cluster(sequence, definition, momenta, N, 0));
    int64_t jets[N], n_jets;
    check(fjrs_inclusive_jets(sequence, 20.0, jets, N, &n_jets));
    for (int64_t i = 0; i < n_jets; ++i) {
        double pt_rap_phi_m[4], area;
        int64_t particles[N], n_particles;
        check(fjrs_pt_rap_phi_m(sequence, jets[i], pt_rap_phi_m));
        check(fjrs_area(sequence, jets[i], &area));
        check(fjrs_constituents(sequence, jets[i], particles, N, &n_particles));
        printf("pt %.1f, area %.2f, %d particles\n", pt_rap_phi_m[0], area, (int)n_particles);
    }

    fjrs_sequence_free(sequence);
    fjrs_definition_free(definition);
    return 0;
}
