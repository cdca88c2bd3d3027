// The result of an export that is marked `try` and has failed, with its message.
#ifndef LMF_RT2_DECLINED
#define LMF_RT2_DECLINED

#include "optional.hpp"

namespace lmf::rt2 {
namespace declined {

template <class Message> struct with;

template <class Result> inline constexpr const char* reason = nullptr;
template <class Message> inline constexpr const char* reason<with<Message>> = Message::value;

}  // namespace declined

template <class Message> struct present<declined::with<Message>> {};

}  // namespace lmf::rt2

#endif
