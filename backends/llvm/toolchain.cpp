#include "toolchain.hpp"

#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>
#include <llvm-c/IRReader.h>
#include <llvm-c/LLJIT.h>
#include <llvm-c/Target.h>
#include <llvm-c/Transforms/PassBuilder.h>

#include <stdexcept>

#include "text/text.hpp"

namespace lmf::native {
namespace {

template <class T, class Dispose>
std::unique_ptr<T, Dispose> own(T* handle, Dispose dispose) {
  return {handle, dispose};
}

std::string take(char* message) {
  const auto owned = own(message, LLVMDisposeMessage);
  return message ? message : "";
}

/// Throws if `call`, which is given a place for a message, returns true.
template <class Call>
void attempt(const char* what, const Call& call) {
  char* message = nullptr;
  const bool failed = call(&message);
  const std::string reason = take(message);
  if (failed) throw std::runtime_error(std::string("LLVM cannot ") + what + ": " + reason);
}

void check(const char* what, LLVMErrorRef error) {
  if (!error) return;
  const auto reason = own(LLVMGetErrorMessage(error), LLVMDisposeErrorMessage);
  throw std::runtime_error(std::string("LLVM cannot ") + what + ": " + reason.get());
}

LLVMMemoryBufferRef buffer_of(const std::string& bytes, const std::string& name) {
  return LLVMCreateMemoryBufferWithMemoryRangeCopy(bytes.data(), bytes.size(), name.c_str());
}

/// For any processor of this architecture, so that an executable can be taken elsewhere.
auto target_machine(const std::string& triple, bool optimize, Product product) {
  [[maybe_unused]] static const bool ready =
      !LLVMInitializeNativeTarget() && !LLVMInitializeNativeAsmPrinter();
  LLVMTargetRef target = nullptr;
  attempt("make code for this machine", [&](char** message) {
    return LLVMGetTargetFromTriple(triple.c_str(), &target, message);
  });
  // The JIT of earlier releases maps each section apart, and so perhaps far from the others.
  const bool scattered = LLVM_VERSION_MAJOR < 17 && product == Product::ObjectToLoad;
  return own(
      LLVMCreateTargetMachine(target, triple.c_str(), "", "",
                              optimize ? LLVMCodeGenLevelDefault : LLVMCodeGenLevelNone,
                              LLVMRelocPIC, scattered ? LLVMCodeModelLarge : LLVMCodeModelSmall),
      LLVMDisposeTargetMachine);
}

void verify(LLVMModuleRef module) {
  attempt("verify the code", [&](char** message) {
    return LLVMVerifyModule(module, LLVMReturnStatusAction, message);
  });
}

/// Not one of LLVM's own pipelines: they take longer, on loops that are not written here, and their
/// removal of dead results breaks guaranteed tail calls.
std::string optimizing_passes() {
  const std::string combine =
      LLVM_VERSION_MAJOR < 18 ? "instcombine" : "instcombine<no-verify-fixpoint>";
  return "globaldce,function(mem2reg,early-cse,simplifycfg," + combine + "),ipsccp,globaldce," +
         "cgscc(inline,function(early-cse<memssa>,jump-threading,correlated-propagation,"
         "simplifycfg," +
         combine + ",loop-mssa(loop-rotate,licm),gvn,dse,adce,sink,simplifycfg," + combine +
         ")),globaldce";
}

void run_passes(LLVMModuleRef module, LLVMTargetMachineRef machine, const std::string& passes) {
  const auto options = own(LLVMCreatePassBuilderOptions(), LLVMDisposePassBuilderOptions);
  check("optimize the code", LLVMRunPasses(module, passes.c_str(), machine, options.get()));
}

void define_services(LLVMOrcLLJITRef jit) {
  std::vector<std::remove_pointer_t<LLVMOrcCSymbolMapPairs>> symbols;
  for (const Service& service : service::all) {
    symbols.push_back(
        {LLVMOrcLLJITMangleAndIntern(jit, service.symbol),
         {reinterpret_cast<LLVMOrcExecutorAddress>(service.address),
          {LLVMJITSymbolGenericFlagsExported | LLVMJITSymbolGenericFlagsCallable, 0}}});
  }
  LLVMOrcJITDylibRef library = LLVMOrcLLJITGetMainJITDylib(jit);
  check("define the runtime",
        LLVMOrcJITDylibDefine(library, LLVMOrcAbsoluteSymbols(symbols.data(), symbols.size())));
  // LLVM's own code may call the C library, as for `memset`.
  LLVMOrcDefinitionGeneratorRef process = nullptr;
  check("search this process", LLVMOrcCreateDynamicLibrarySearchGeneratorForProcess(
                                   &process, LLVMOrcLLJITGetGlobalPrefix(jit), nullptr, nullptr));
  LLVMOrcJITDylibAddGenerator(library, process);
}

}  // namespace

std::string compile(const std::string& ir, const std::string& name, bool optimize,
                    Product product) {
  const std::string triple = take(LLVMGetDefaultTargetTriple());
  const auto machine = target_machine(triple, optimize, product);
  const auto context = own(LLVMContextCreate(), LLVMContextDispose);
  const auto layout = own(LLVMCreateTargetDataLayout(machine.get()), LLVMDisposeTargetData);
  const std::string target = "target datalayout = \"" +
                             take(LLVMCopyStringRepOfTargetData(layout.get())) +
                             "\"\ntarget triple = \"" + triple + "\"\n";
  LLVMModuleRef parsed = nullptr;
  attempt("read the code", [&](char** message) {
    return LLVMParseIRInContext(context.get(), buffer_of(target + ir, name), &parsed, message);
  });
  const auto module = own(parsed, LLVMDisposeModule);
  verify(parsed);
  run_passes(parsed, machine.get(), optimize ? optimizing_passes() : "globaldce");
  if (product == Product::Ir) {
    verify(parsed);
    return take(LLVMPrintModuleToString(parsed));
  }
  LLVMMemoryBufferRef written = nullptr;
  attempt("write the code", [&](char** message) {
    return LLVMTargetMachineEmitToMemoryBuffer(
        machine.get(), parsed, product == Product::Assembly ? LLVMAssemblyFile : LLVMObjectFile,
        message, &written);
  });
  const auto buffer = own(written, LLVMDisposeMemoryBuffer);
  return {LLVMGetBufferStart(written), LLVMGetBufferSize(written)};
}

LoadedObject::LoadedObject(const std::string& object) {
  LLVMOrcLLJITRef jit = nullptr;
  check("start its JIT", LLVMOrcCreateLLJIT(&jit, nullptr));
  jit_.reset(jit, [](LLVMOrcLLJITRef done) { LLVMConsumeError(LLVMOrcDisposeLLJIT(done)); });
  define_services(jit);
  check("load the code", LLVMOrcLLJITAddObjectFile(jit, LLVMOrcLLJITGetMainJITDylib(jit),
                                                   buffer_of(object, "program")));
  LLVMOrcExecutorAddress address = 0;
  check("link the code", LLVMOrcLLJITLookup(jit, &address, image_symbol));
  image_ = runtime::as_address<const runtime::native::Image>(address);
}

}  // namespace lmf::native
