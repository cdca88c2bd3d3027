#include <string>
#include <variant>

template <class>
struct IsVariant : std::false_type {};
template <class... Alternatives>
struct IsVariant<std::variant<Alternatives...>> : std::true_type {};

#include "variants.hpp"

struct Timeout {};
using Number = std::variant<int, double>;
using Reading = std::variant<Number, Timeout>;
using Reply = std::variant<std::string, Reading, std::variant<Timeout, int>>;

static_assert(
    std::is_same_v<variants::flatten_t<Reply>, std::variant<std::string, int, double, Timeout>>);
