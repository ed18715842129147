// What lets the installed library prove tours, in a program that links this target too.

#include "api/convert.hpp"
#include "exact/exact.hpp"

extern "C" void kdtour_add_prover(kdtour::Control& control) {
    control.prover = kdtour::exact::prover_for();
}
