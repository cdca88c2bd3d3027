#include "object.hpp"

#include <map>

namespace lmf::cxx {
namespace {

// Each token is a constant of its own, so that no limit on `constexpr` bounds the value. It has the
// mark, its place, its size, and its bytes. The one in place 0 is the count of the others.
constexpr std::string_view mark = "\177lmf-tok";
constexpr std::size_t number_size = 8;

// It stands before the user's headers, whose macros could change it.
constexpr std::string_view prelude = R"(#include <type_traits>
#include <utility>

namespace lmf {
template <class...> struct list;
template <char...> struct string;
}

namespace lmf_tokens {

// A macro costs a compiler less than a call does.
#define LMF_BYTE(number, at) static_cast<unsigned char>(static_cast<unsigned long long>(number) >> at)
#define LMF_BYTES(n) LMF_BYTE(n, 0), LMF_BYTE(n, 8), LMF_BYTE(n, 16), LMF_BYTE(n, 24), \
    LMF_BYTE(n, 32), LMF_BYTE(n, 40), LMF_BYTE(n, 48), LMF_BYTE(n, 56)
#define LMF_MARK 127, 'l', 'm', 'f', '-', 't', 'o', 'k'

template <std::size_t place, class Token>
constexpr unsigned char token[32] = {LMF_MARK, LMF_BYTES(place), 8, 0, 0, 0, 0, 0, 0, 0,
                                     LMF_BYTES(Token::value)};
template <std::size_t place, char... bytes>
constexpr unsigned char token<place, lmf::string<bytes...>>[24 + sizeof...(bytes)] = {
    LMF_MARK, LMF_BYTES(place), LMF_BYTES(sizeof...(bytes)), static_cast<unsigned char>(bytes)...};

// No symbol has all the tokens in its name, which would take quadratic time to mangle.
template <class Tokens, class Places> struct places_of;
template <class... Tokens, std::size_t... place>
struct places_of<lmf::list<Tokens...>, std::index_sequence<place...>> {
  const void* count = &token<0, std::integral_constant<std::size_t, sizeof...(Tokens)>>;
  const void* each[sizeof...(Tokens) + 1] = {&token<place + 1, Tokens>...};
};
template <class Tokens> struct lmf_store;
template <class... Tokens> struct lmf_store<lmf::list<Tokens...>> {
  using lmf_type = places_of<lmf::list<Tokens...>, std::make_index_sequence<sizeof...(Tokens)>>;
};

}

)";

}  // namespace

std::string storing_source(std::span<const std::string> includes, std::string_view header,
                           std::string_view exported) {
  std::string source(prelude);
  for (const std::string& each : includes) source.append("#include ").append(each).append("\n");
  return source.append(header)
      .append("lmf_tokens::lmf_store<::")
      .append(exported)
      .append("_t<true>>::lmf_type lmf_stored = {};\n");
}

std::optional<std::vector<Token>> stored_tokens(std::string_view object) {
  std::map<std::int64_t, std::string_view> found;
  for (std::size_t at; (at = object.find(mark)) != std::string_view::npos;) {
    object.remove_prefix(at + mark.size());
    if (object.size() < 2 * number_size) break;
    const std::string_view rest = object.substr(2 * number_size);
    const std::uint64_t size = number_in(object.substr(number_size, number_size));
    if (size > rest.size()) continue;
    found.emplace(number_in(object.substr(0, number_size)), rest.substr(0, size));
    object = rest.substr(size);
  }
  if (!found.contains(0)) return std::nullopt;
  std::vector<Token> tokens;
  for (std::int64_t place = number_in(found[0]); place > 0; --place) {
    if (!found.contains(place)) return std::nullopt;
    tokens.emplace_back(found[place]);
  }
  return tokens;
}

}  // namespace lmf::cxx
