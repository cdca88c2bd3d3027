// Records what a kernel does with each place in its input. Each of these throws `Unfit` for a use
// that does not go with an earlier one.
#pragma once

#include "kernels/flow.hpp"

namespace lmf::templates {

class Sites {
 public:
  Sites(Kernels& kernels, Signature& signature) : kernels_(kernels), signature_(signature) {}

  Site* parameter(std::uint32_t place);
  void give_shape(Site& site, Site::Shape shape, Span span);
  /// `conversion` is one that `only_reads`.
  void convert(Site& site, Intrinsic conversion, Span span);
  /// The sites of the fields, for a case with an arm for `constructor`.
  std::vector<Site*> take_apart(Site& site, const core::Constructor& constructor,
                                bool tolerates_mismatch, Span span);
  Site* label(Site& site, Symbol name, Span span);
  /// The site of the answer, or null if that is a constant.
  Site* ask(Site& site, const core::Foreign& use);
  /// Input that the kernel only passes around, but mixes with values of its own, has to be read as
  /// they are held.
  void settle(std::span<Origin* const> mixed, Span span);

 private:
  Site* child(Site& parent, Selector selector, Span span);
  Question& question(Site& site, std::uint32_t number, Span span);
  void give_family(Site& site, const core::Family& family, Span span);
  std::vector<Variant> variants_of(Site& site, const core::Family& family, std::uint32_t question,
                                   Span span);

  Kernels& kernels_;
  Signature& signature_;
};

}  // namespace lmf::templates
