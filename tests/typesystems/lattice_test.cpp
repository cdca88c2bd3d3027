// The laws of subtyping, over every pair and triple of a pool of random types.
#include "lattice.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace lmf::subtyping {
namespace {

using bidirectional::Parts;
using syntax::BuiltinId;
using Tag = Type::Tag;

class LatticeLaws : public ::testing::TestWithParam<unsigned> {
 protected:
  LatticeLaws() {
    // Unrelated types make the laws hold trivially, so each pool keeps to one outer form.
    for (int i = 0; i < 60; ++i) pool.push_back(random_type(2, i < 55 ? GetParam() % 5 : pick(9)));
  }

  unsigned pick(unsigned count) { return random() % count; }

  const Type* random_type(int depth, unsigned form) {
    const auto part = [&] { return random_type(depth - 1, depth > 1 ? pick(9) : 5 + pick(4)); };
    constexpr BuiltinId leaves[] = {BuiltinId::IntType, BuiltinId::BoolType, BuiltinId::TopType,
                                    BuiltinId::BottomType};
    if (form >= 5) return types.builtin(leaves[form - 5]);
    if (form == 0) return types.list(part());
    if (form <= 2)
      return types.make(
          {.tag = form == 1 ? Tag::Function : Tag::Tuple, .parts = Parts{part(), part()}});
    std::vector<Symbol> labels{context.intern("a"), context.intern("b"), context.intern("c")};
    std::shuffle(labels.begin(), labels.end(), random);
    labels.resize(pick(4));
    Parts parts(labels.size());
    std::ranges::generate(parts, part);
    return types.make(
        {.tag = form == 3 ? Tag::Record : Tag::Variant, .parts = parts, .labels = labels});
  }

  bool below(const Type* sub, const Type* super) { return lattice.is_subtype(sub, super); }

  std::mt19937 random{GetParam()};
  Context context;
  bidirectional::Types types{context};
  Lattice lattice{types};
  Parts pool;
};

TEST_P(LatticeLaws, SubtypingIsReflexiveAndTransitive) {
  std::size_t chains = 0;
  for (const Type* a : pool) {
    ASSERT_TRUE(below(a, a));
    for (const Type* b : pool) {
      if (a == b || !below(a, b)) continue;
      for (const Type* c : pool) {
        if (b == c || !below(b, c)) continue;
        ++chains;
        ASSERT_TRUE(below(a, c));
      }
    }
  }
  EXPECT_GT(chains, 0U);
}

TEST_P(LatticeLaws, JoinsAndMeetsAreTheClosestBounds) {
  for (const Type* a : pool) {
    for (const Type* b : pool) {
      types.budget.arrive({});
      const Type* join = lattice.join(a, b);
      const Type* meet = lattice.meet(a, b);
      ASSERT_TRUE(below(a, join) && below(b, join) && below(meet, a) && below(meet, b));
      for (const Type* c : pool) {
        ASSERT_EQ(below(join, c), below(a, c) && below(b, c));
        ASSERT_EQ(below(c, meet), below(c, a) && below(c, b));
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, LatticeLaws, ::testing::Range(0U, 10U));

}  // namespace
}  // namespace lmf::subtyping
