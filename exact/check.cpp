#include "engine/model/route.hpp"
#include "exact/exact.hpp"
#include "exact/proof/replay.hpp"

#include <cmath>

namespace kdtour::exact {

Certified check_certificate(const Reduction& reduction, std::string_view text,
                            std::span<const City> route, const Stop& stop) {
    const Certificate certificate = certificate_in(records_in(text));
    std::optional<Reduction> raised;
    for (int i = 0; i < certificate.raised_caps; ++i) {
        if ((raised ? *raised : reduction).cost_cap == forbidden) {
            throw CertificateError(2, "this problem has no cap on its costs to raise");
        }
        raised = with_higher_cap(raised ? *raised : reduction);
    }
    const Reduction& proven = raised ? *raised : reduction;
    const Instance& instance = proven.instance;
    if (std::ssize(certificate.order) != instance.size()) {
        throw CertificateError(4, "it is for another problem, or other options: it orders " +
                                      std::to_string(certificate.order.size()) + " cities, not " +
                                      std::to_string(instance.size()));
    }
    check_solvable(instance);
    const ProofSpace space(instance, certificate.order);
    replay(certificate, space, certificate.bound, stop, [&](const Standing& leaf, const Duals*) {
        throw CertificateError(0, stop.requested() ? "the check was stopped"
                                                   : "it claims a bound of " +
                                                         std::to_string(certificate.bound) +
                                                         ", but a leaf's dual values give only " +
                                                         std::to_string(leaf.bound));
    });
    if (proven.forbidden_connections > 0 && certificate.bound > proven.longest_allowed_tour) {
        return {};
    }
    const Length bound = lower_bound_of(proven, certificate.bound);
    return {reduction.real_valued ? bound : std::floor(bound),
            !route.empty() && !has_capped_leg(proven, route) &&
                tour_length(instance.space, tour_of(proven, route)) <= certificate.bound};
}

} // namespace kdtour::exact
