// FLAG: -std=c++20
// FLAG: -DLMF_MAX_STEPS=1000
#include <array>
#include <tuple>

namespace lib {
inline namespace v2 {}
}  // namespace lib

#include "exports.hpp"

using std::is_same_v;

static_assert(is_same_v<lib::config_t<int, char, long>, lmf::list<int, char, long>>);
static_assert(is_same_v<lib::config_t<int>, lmf::list<int>>);
static_assert(lib::total_v<1, 2, 3> == 6 && lib::total_v<> == 0);
static_assert(lib::words_v<1, ~0ULL>[0] == ~0ULL);
static_assert(lib::all_set_v<true, true> && !lib::all_set_v<true, false>);
template <class... Ts>
concept HasFirst = requires { typename lib::first_t<Ts...>; };
static_assert(HasFirst<int, char> && !HasFirst<>);

static_assert(lib::hashed_v<0> == static_cast<long long>(0xcbf29ce484222325ULL));
static_assert(lib::bit_v<std::true_type> == 1 && lib::bit_v<std::false_type> == 0);
static_assert(lib::larger_v<3> == 3 && lib::final_v<1> == 2);
static_assert(is_same_v<lib::pack_t<lmf::list<int, char>>, std::tuple<int, char>>);
static_assert(is_same_v<lib::remark_t<int>, int*>);
static_assert(is_same_v<lib::second_t<const std::pair<int, char>>, char>);

constexpr char magic[] = {'R', 'I', 'F', 'F'};
constexpr const char* pointer = "RIFF";
template <lmf::fixed_string text>
using Label = lib::label_t<lmf::str<text>>;
using Riff = lmf::string<'R', 'I', 'F', 'F'>;
static_assert(is_same_v<lmf::str<magic>, Riff> && is_same_v<lmf::str<Riff::value>, Riff>);
static_assert(is_same_v<Label<"RIFF">, Riff> && is_same_v<Label<magic>, Riff>);
static_assert(is_same_v<Label<u8"RIFF">, Riff> && is_same_v<Label<"">, lmf::string<>>);
static_assert(is_same_v<Label<std::array{'R', 'I', 'F', 'F'}>, Riff>);

// FAILS: POINTER lmf::str takes a string literal
#ifdef POINTER
using Pointed = lmf::str<pointer>;
#endif
// FAILS: THREE this argument must have as many parts
#ifdef THREE
using Second = lib::second_t<std::tuple<int, char, long>>;
#endif
// FAILS: ENDLESS exports.nri:32: this does not seem to end
#ifdef ENDLESS
constexpr auto never = lib::endless_v<7>;
#endif

template <class T>
int take(lib::param_t<T> /*given*/) {
  return pointer[0] == 'R' ? 0 : 1;
}

int main() { return take<std::true_type>({}) + take<int>(1); }
