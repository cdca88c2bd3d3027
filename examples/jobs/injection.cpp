#include <type_traits>

#ifdef EXPERT
#include "expert/injection.hpp"
#else
#include "injection.hpp"
#endif

template <class...>
struct List;
template <class... Services>
struct Needs {
  using needs = List<Services...>;
};

struct Settings : Needs<> {};
struct Log : Needs<Settings> {};
struct Store : Needs<Log, Settings> {};
struct Server : Needs<Store, Log> {};
static_assert(std::is_same_v<injection::order_t<List<Server>>, List<Settings, Log, Store, Server>>);
static_assert(std::is_same_v<injection::order_t<List<Log, Settings>>, List<Settings, Log>>);

// SHOWS: CYCLE injection.nri:11: these services need each other
// SHOWS: CYCLE <Egg, Hen>
#ifdef CYCLE
struct Hen : Needs<Log, struct Egg> {};
struct Egg : Needs<Hen> {};
using Farm = injection::order_t<List<Hen>>;
#endif
