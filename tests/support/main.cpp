#define CATCH_CONFIG_RUNNER
#include "tests/support/catch.hpp"

#include <oneapi/tbb/global_control.h>

int main(int argc, char** argv) {
    // Lets tests compare results on up to eight threads, however few cores there are.
    const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 8);
    return Catch::Session().run(argc, argv);
}
