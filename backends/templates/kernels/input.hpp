// The way into a kernel: templates that describe each argument in arrays, and the code that loads
// those into rows.
#pragma once

#include <functional>

#include "kernels/memory.hpp"

namespace lmf::templates {

class InputWriter {
 public:
  /// Names a type of the input, given the class of the run and its place there.
  using Locator = std::function<cpp::Node(const cpp::Node& run, const cpp::Node& place)>;

  explicit InputWriter(Memory& memory) : memory_(memory), unit_(memory.unit) {}

  /// What a call of a kernel is made of.
  struct Call {
    /// Of the templates that make it, and of the function that they call.
    cpp::Parameters parameters;
    cpp::Parameters function_parameters;
    /// What the templates pass to that function.
    cpp::Nodes arguments;
    /// The start of that function, and the values that it then has for the kernel.
    cpp::Items loading;
    cpp::Nodes values;
    /// The members by which the class of the run leads to the types that may be in the result.
    cpp::Items parts;
  };
  Call write(const Signature& signature);

  const Locator& locator_of(const Site& site) { return locators_[&site]; }

 private:
  struct Reader;
  struct Section;
  struct Bound;
  /// A reader that has been written, with its loader.
  struct Written {
    std::string reader;
    std::string loader;
    bool has_links = false;
  };

  Bound bind(const Site& site, bool is_deduced, Reader& reader, bool in_pack);
  Bound bind_variant(const Site& site, const Variant& variant, Reader& reader, bool in_pack);
  cpp::Node load(const Bound& bound, Section& section);
  cpp::Node load_constant(const Bound& bound, Section& section);
  cpp::Node load_type(const Bound& bound, Section& section);
  cpp::Node load_record(const Bound& bound, Section& section);
  cpp::Node load_variant(const Variant& variant, const Bound& bound, Section& section);
  cpp::Node load_elements(const Bound& element, const cpp::Node& count, Section& section);
  cpp::Node load_through(const Site& site, const Question* patterns, const cpp::Node& type,
                         Section& section);
  /// Makes `type` a member of the section's reader, and returns the way to it.
  Locator expose(const cpp::Node& type, Section& section);

  Written write_reader(const Site& site, const Question* patterns, const Locator& locator);
  void add_list_forms(const Site& site, Reader& reader);
  void add_variants(const Site& site, std::span<const Variant* const> variants, Reader& reader);
  std::string define(Reader& reader, bool has_links, const std::string& next);

  Memory& memory_;
  Unit& unit_;
  absl::flat_hash_map<const Site*, Locator> locators_;
  std::map<std::string, std::string> by_code_;
};

}  // namespace lmf::templates
