namespace st {
struct end {};
struct again {};  // back to the start of the nearest loop
template <class Message, class Next>
struct send {};
template <class Message, class Next>
struct recv {};
template <class... Branches>
struct choose {};
template <class... Branches>
struct offer {};
template <class Body>
struct loop {};
}  // namespace st

#include "protocols.hpp"

using namespace st;
struct Quit {};
using client = loop<choose<send<int, recv<double, again>>, send<Quit, end>>>;
using server = loop<offer<recv<int, send<double, again>>, recv<Quit, end>>>;
static_assert(__is_same(protocols::dual_t<client>, server));
static_assert(__is_same(protocols::dual_t<server>, client));
static_assert(protocols::compatible_v<client, server> && protocols::compatible_v<server, client>);
static_assert(!protocols::compatible_v<client, client>);
static_assert(protocols::compatible_v<send<int*, end>, recv<void*, end>> &&
              !protocols::compatible_v<recv<int*, end>, send<void*, end>>);
static_assert(protocols::compatible_v<choose<end>, offer<end, recv<int, end>>> &&
              !protocols::compatible_v<choose<end, end>, offer<end>>);
static_assert(!protocols::compatible_v<send<int, end>, recv<int, recv<int, end>>>);
