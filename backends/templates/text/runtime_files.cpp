#include "text/runtime_files.hpp"

#include "lmf/cpp_runtime.hpp"

namespace lmf::templates {

std::vector<Artifact> runtime_files(const Options& options) {
  // This decides for C++ that includes the runtime before any generated header.
  const std::string choice = "#define LMF_NORRI_ABI ";
  const std::string year = options.text("abi") == "norri-2023" ? "2023" : "2016";

  std::vector<Artifact> files;
  for (const auto& [name, text] : runtime_headers()) {
    std::string bytes(text);
    if (const std::size_t at = bytes.find(choice); at != std::string::npos)
      bytes.replace(at + choice.size(), year.size(), year);
    files.push_back({std::string(name), std::move(bytes)});
  }
  return files;
}

}  // namespace lmf::templates
