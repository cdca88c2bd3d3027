#include "norri_support.hpp"
#include "records.hpp"  // -p subtyping-templates

using X = lmf::string<'x'>;
using Y = lmf::string<'y'>;
using Some = lmf::string<'s', 'o', 'm', 'e'>;
template <long long n>
using Word = std::integral_constant<long long, n>;

ASSERT_SAME(records::point_t<3>,
            lmf::record<lmf::field<Y, std::true_type>, lmf::field<X, Word<3>>>);
static_assert(records::x_of_v<records::point_t<3>> == 3 && records::via_wider_v<4> == 4);
ASSERT_SAME(records::several_t<2>, lmf::variant<Some, std::integer_sequence<long long, 2, 2>>);
ASSERT_SAME(records::describe_t<records::several_t<2>>, Word<1>);
ASSERT_SAME(records::describe_t<records::several_t<0>>, std::false_type);
