#include "lmf/cpp_runtime.hpp"

namespace lmf {

std::vector<RuntimeHeader> runtime_headers() {
  std::vector<RuntimeHeader> headers = {
#include "headers.inc"
  };
  for (RuntimeHeader& header : headers) header.name.remove_prefix(header.name.find('/') + 1);
  return headers;
}

}  // namespace lmf
