// Strings, as their bytes.
#ifndef LMF_RT1_STRING
#define LMF_RT1_STRING

namespace lmf {

template <char... bytes> struct string {
  static constexpr char value[sizeof...(bytes) + 1] = {bytes..., '\0'};
};

namespace rt1 {

template <class Left, class Right> struct join;
template <char... left, char... right> struct join<string<left...>, string<right...>> {
  using type = string<left..., right...>;
};

}  // namespace rt1
}  // namespace lmf

#endif
