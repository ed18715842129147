#include "io/read/known.hpp"

#include "base/random.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace kdtour {

namespace {

struct KnownLength {
    std::uint64_t key; ///< see `content_key`
    std::int64_t length;
};

/// A larger instance than these also needs a change to `may_be_known`.
constexpr auto known_lengths = std::to_array<KnownLength>({
    // The optima of TSPLIB, by Gerhard Reinelt (Heidelberg University). That of linhp318 is the
    // whole tour's, its fixed edge included.
    {0xad9a59625fa2990a, 2579},      // a280
    {0x2c6e5c75ed7b2de3, 202339},    // ali535
    {0x14b87641bb994ea1, 10628},     // att48
    {0xc20decf8032c22b8, 27686},     // att532
    {0x47e5c95482bebc8c, 1610},      // bayg29
    {0x44daf4e8be72f0f1, 2020},      // bays29
    {0x8040ba506bf9801a, 7542},      // berlin52
    {0x50651dbe9e6509de, 118282},    // bier127
    {0xf78b3b85dc594fd7, 25395},     // brazil58
    {0xe64e25ce7e82281e, 469385},    // brd14051
    {0x6fa6660ca21a1e55, 1950},      // brg180
    {0xd3ee300955bc2128, 3323},      // burma14
    {0xd278b774887d9ee9, 6110},      // ch130
    {0x4996bff67600ecc0, 6528},      // ch150
    {0x6efcf5f45c8e3901, 50801},     // d1291
    {0xb1d980267d3327e3, 1573084},   // d15112
    {0x86f018b8024848cd, 62128},     // d1655
    {0x638c3737a25badbb, 645238},    // d18512
    {0xab34062592bed5e3, 15780},     // d198
    {0x00e5ec77c6499a45, 80450},     // d2103
    {0x68d261b932b0fb3c, 35002},     // d493
    {0xac43d907f130b8ab, 48912},     // d657
    {0x67c562e25e3781ae, 699},       // dantzig42
    {0x1643594657f6cc83, 18660188},  // dsj1000
    {0xab22501e620d0f68, 629},       // eil101
    {0x28a693698cefac93, 426},       // eil51
    {0xccdcd375f8ea1503, 538},       // eil76
    {0x5ff688df5af2b749, 20127},     // fl1400
    {0xee5adc7bd11e7244, 22249},     // fl1577
    {0xab85a886d4e173f6, 28772},     // fl3795
    {0x8b77018b98682119, 11861},     // fl417
    {0xc70223efee972a62, 182566},    // fnl4461
    {0xa12e32e78112eca2, 937},       // fri26
    {0x941ad3519d8c6745, 2378},      // gil262
    {0x94193b1e36f9a0d3, 6942},      // gr120
    {0x83faa155da6b0256, 69853},     // gr137
    {0x6b69d8962261b14e, 2085},      // gr17
    {0x25575391306e40e5, 40160},     // gr202
    {0xc49bbbb37a3af1ac, 2707},      // gr21
    {0xdfb3779071059bd8, 134602},    // gr229
    {0x8d76bb8c569e822a, 1272},      // gr24
    {0x9c24ae2ccf6ce514, 171414},    // gr431
    {0x495644a94fbf1850, 5046},      // gr48
    {0xa98852b195f84195, 294358},    // gr666
    {0x02ea42ba64a229c5, 55209},     // gr96
    {0x31c201325277bcb1, 11461},     // hk48
    {0x1e79c5bf5e510cf6, 21282},     // kroA100
    {0x245099cc4699769f, 26524},     // kroA150
    {0xb343440de440f31f, 29368},     // kroA200
    {0x67cbf62eef8a6f84, 22141},     // kroB100
    {0x0e25cd9a8d0f647b, 26130},     // kroB150
    {0x8164ac209b812f1b, 29437},     // kroB200
    {0xbdd2874d67a2e507, 20749},     // kroC100
    {0x3663ccceefd1ad1b, 21294},     // kroD100
    {0x1fc79041c0ab2474, 22068},     // kroE100
    {0x08d701d58034e92d, 14379},     // lin105
    {0x461c19aa573218d6, 42029},     // lin318
    {0xaf19fcd54f8ba33e, 45214},     // linhp318
    {0x362e87b483620dff, 56638},     // nrw1379
    {0x93bfb63df90e7f01, 34643},     // p654
    {0xf6722db8ca4e862e, 2763},      // pa561
    {0x86c40906afab624d, 56892},     // pcb1173
    {0xd5d74ee51afc614f, 137694},    // pcb3038
    {0x783a9350c526c9b7, 50778},     // pcb442
    {0xefbfcfd5382e8dd2, 66048945},  // pla33810
    {0xae11c92503359ccf, 23260728},  // pla7397
    {0x621795d5319937dd, 142382641}, // pla85900
    {0x67317288b971fb83, 259045},    // pr1002
    {0x86f43afad2d9a5f0, 44303},     // pr107
    {0x8fe826226d0ee256, 59030},     // pr124
    {0x297e8e678be261bb, 96772},     // pr136
    {0x3078eda193a5575c, 58537},     // pr144
    {0xcafe8ab2facfbf11, 73682},     // pr152
    {0xfbc37d78141686c0, 80369},     // pr226
    {0x990e70e822f72fdf, 378032},    // pr2392
    {0x2231ba457c303d7f, 49135},     // pr264
    {0xc3d01c98864f8fa6, 48191},     // pr299
    {0x0a837b56ab42117d, 107217},    // pr439
    {0x02f2c3233f5ecccd, 108159},    // pr76
    {0xd0985f9c3fb6de92, 2323},      // rat195
    {0x95cc1bfff8e77f0f, 6773},      // rat575
    {0xcc0ef9c4f2cffe21, 8806},      // rat783
    {0xaa00a58433a0c342, 1211},      // rat99
    {0x2ceb5d9b3de3a245, 7910},      // rd100
    {0xffc9078fbdc93708, 15281},     // rd400
    {0xbc2e24eefa57d6d7, 923288},    // rl11849
    {0xa867bf1b54109487, 252948},    // rl1304
    {0xb89aa2afb57e763c, 270199},    // rl1323
    {0x14d26435975aef3d, 316536},    // rl1889
    {0x65b17d1d30fdfdec, 565530},    // rl5915
    {0xaa198fbbf4f6b1f0, 556045},    // rl5934
    {0xa7041424d37c3839, 92650},     // si1032
    {0xc44b6151e29a98cc, 21407},     // si175
    {0xab9384d4ade22df2, 48450},     // si535
    {0x5246e744818d9afa, 675},       // st70
    {0x1183412b519dd930, 1273},      // swiss42
    {0x58f7b90542da742f, 126643},    // ts225
    {0xd50893f6a1ce19f0, 3916},      // tsp225
    {0xf654add45385ad20, 224094},    // u1060
    {0x3769b68aa71d1288, 152970},    // u1432
    {0xe3a058c1820e9539, 42080},     // u159
    {0x72ca374ff974a32d, 57201},     // u1817
    {0xea8f9081edddaf9c, 64253},     // u2152
    {0x6befd6b4dcc4d66a, 234256},    // u2319
    {0x106d422ddff25419, 36905},     // u574
    {0x3f2729147e846577, 41910},     // u724
    {0x907523c327acd46b, 6859},      // ulysses16
    {0xec8ed647d9d32946, 7013},      // ulysses22
    {0x17676470b9ab5b11, 19982859},  // usa13509
    {0x37a31bd3f25946eb, 239297},    // vm1084
    {0xcec0517c301d5ac1, 336556},    // vm1748

    // TSPLIB's asymmetric instances.
    {0x00cbab461639c6a6, 39},    // br17
    {0xe43bbb4e2ee41a71, 6905},  // ft53
    {0xa9417a011c7b4740, 38673}, // ft70
    {0xff06e30f499a1216, 2755},  // ftv170
    {0xafc498ec9658d0da, 1286},  // ftv33
    {0x135c0cc3d1074686, 1473},  // ftv35
    {0x7177192df16aeef8, 1530},  // ftv38
    {0xc636c78721726a0f, 1613},  // ftv44
    {0x0b4be8b939b94848, 1776},  // ftv47
    {0xe0b4fa3ab7d6ff87, 1608},  // ftv55
    {0xf62f45d88cae48f0, 1839},  // ftv64
    {0x627f4e20bbc873c5, 1950},  // ftv70
    {0x8f4737ac1048f912, 36230}, // kro124p
    {0xcc7565c6674e52fc, 5620},  // p43
    {0x6da38abb99627d1f, 1326},  // rbg323
    {0x9a329983a4422894, 1163},  // rbg358
    {0x00e4656d9c62dc0c, 2465},  // rbg403
    {0x78a673c6716aad9e, 2720},  // rbg443
    {0x1e5732551b2f3c0e, 14422}, // ry48p

    // Best known lengths from the University of Waterloo's TSP pages and the DIMACS challenge.
    {0xd22ce72f4ecf971c, 71865826}, // E10k.0
    {0xff6fd7b06a6a2269, 837479},   // ar9152
    {0xf657e695b9b95c3f, 5757191},  // mona-lisa100K
    {0xfde51336d908272b, 251342},   // sra104815
    {0xbbf420a3489f070a, 855597},   // sw24978
    {0xc256a904dc0eb98b, 6204999},  // usa115475
    {0xe24be925a9acba77, 28387},    // xmc10150
});

} // namespace

std::uint64_t hashed(std::uint64_t hash, std::uint64_t value) {
    return Random(hash ^ value).next();
}

bool counts_as_table(const Costs& costs) {
    const std::int64_t cities = costs.size();
    return !costs.is_sparse() || cities <= 10'000 ||
           (cities <= max_matrix_cities &&
            std::cmp_less_equal(cities * cities, 100 * costs.entries()));
}

bool may_be_known(const Problem& problem) {
    return problem.cities <= (problem.metric == Metric::matrix ? 1032 : 115'475);
}

std::uint64_t content_key(const Problem& problem) {
    const int kind = problem.distance ? -1 - static_cast<int>(*problem.distance)
                                      : static_cast<int>(problem.metric);
    std::uint64_t hash = hashed(hashed(0, kind), problem.cities);
    const auto add = [&](double value) {
        hash = hashed(hash, std::bit_cast<std::uint64_t>(value + 0.0)); // -0 becomes 0
    };
    for (const Point point : problem.points) {
        add(point.x);
        add(point.y);
    }
    std::ranges::for_each(problem.z, add);
    const Costs& costs = problem.costs;
    const bool is_whole = counts_as_table(costs);
    for (City from = 0; from < costs.size(); ++from) {
        for (City to = 0; is_whole && to < costs.size(); ++to) {
            add(costs(from, to));
        }
        for (const City to : is_whole ? std::span<const City>() : costs.neighbours(from)) {
            if (costs(from, to) != forbidden) {
                add(to);
                add(costs(from, to));
            }
        }
    }
    for (const auto [a, b] : problem.fixed_edges) {
        add(problem.directed ? a : std::min(a, b));
        add(problem.directed ? b : std::max(a, b));
    }
    return hash;
}

std::optional<Length> known_length(std::uint64_t key) {
    const auto* found = std::ranges::find(known_lengths, key, &KnownLength::key);
    return found == known_lengths.end() ? std::nullopt : std::optional<Length>(found->length);
}

} // namespace kdtour
