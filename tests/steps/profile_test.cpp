#include <gmock/gmock.h>

#include "headers.hpp"

namespace lmf::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

// No kernel can run `wrap`, so each of its turns is a class or more.
constexpr const char* program = R"(module m (work)
pointer t = `$t*`
wrap n t = if n == 0 || (`sizeof($t)` : Int) == 0 then t else wrap (n - 1) `Box<$t>`
work n t = pointer (wrap n t)
)";
constexpr const char* use = R"(template <class> struct Box {};
#include "m.hpp"
using Deep = m::work_t<DEPTH, int>;
)";

TEST(Profile, NamesTheDearestDefinitionFirst) {
  const Scratch scratch;
  scratch.write("m.hpp", "#error an older header");
  const Outcome outcome =
      run_lmf({"profile", scratch.write("m.nri", program), scratch.write("use.cpp", use), "--html",
               scratch.path("m.html"), "--", "-DDEPTH=200"});
  ASSERT_EQ(outcome.err, "");
  const Words rows = split(outcome.out, '\n');
  ASSERT_GE(rows.size(), 4U);
  const Words dearest = split(rows[1], ' ');
  EXPECT_EQ(dearest[4], "wrap");
  EXPECT_THAT(dearest[5], ::testing::EndsWith("m.nri:3"));
  // The machine's classes and the user's `Box` count toward it too.
  EXPECT_GE(std::stoi(dearest[3]), 400);
  EXPECT_THAT(outcome.out, HasSubstr("(reading the header)"));
  EXPECT_THAT(read_file(scratch.path("m.html")), ContainsRegex(">wrap, [0-9.]+ ms<"));
}

TEST(Profile, ShowsWhyTheUseDoesNotCompile) {
  const Scratch scratch;
  const Outcome outcome =
      run_lmf({"profile", scratch.write("m.nri", program), scratch.write("use.cpp", use)});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("DEPTH"));
  EXPECT_THAT(outcome.err, HasSubstr("could not compile"));
}

}  // namespace
}  // namespace lmf::testing
