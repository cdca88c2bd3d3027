// A data type is the same in the header of its module and in those of the modules that import it.
#include "colours.hpp"
#include "norri_support.hpp"
#include "palette.hpp"

static_assert(palette::std::reds_v<colours::shade_t<colours::Red>> == 2);
ASSERT_SAME(palette::std::darker_t<palette::std::Red>,
            palette::std::Palette<colours::Mix<colours::Red, colours::Red>>);
ASSERT_SAME(palette::std::pointer_t<void>, void*);
ASSERT_SAME(palette::std::untouched_t<palette::std::Nothing>, palette::std::Nothing);
