// Recognition, decoding and writing, for each file of the example archive.

#include <benchmark/benchmark.h>

#include "codecs/format_table.h"
#include "codecs/writers/html.h"
#include "codecs/writers/info_json.h"
#include "codecs/writers/png.h"
#include "codecs/writers/text.h"
#include "tests/builders/examples.h"
#include "tests/support/test_input.h"

namespace relicfs {
namespace {

void write_document(const Document& document) {
  for (size_t page = 0; page < document.pages.size(); ++page) {
    benchmark::DoNotOptimize(write_page_text(document, page));
  }
  benchmark::DoNotOptimize(write_html(
      document,
      {.picture_png = [&](size_t index) { return write_png(document.pictures[index].image); },
       .frame_png = [&](size_t index) { return write_png(*document.frames[index].image); }}));
}

void write_outputs(const Format& format, const Decoded& decoded, const Source& source) {
  benchmark::DoNotOptimize(write_info_json(format.name, decoded));
  if (const auto* document = std::get_if<Document>(&decoded.model)) {
    write_document(*document);
  } else if (const auto* mailbox = std::get_if<Mailbox>(&decoded.model)) {
    for (const MessageSummary& message : mailbox->messages) {
      benchmark::DoNotOptimize(mailbox->reader->read(source, message));
    }
  }
}

void add_benchmark(const std::string& name, uint64_t bytes, const std::function<void()>& work) {
  benchmark::RegisterBenchmark(name.c_str(), [bytes, work](benchmark::State& state) {
    while (state.KeepRunning()) {
      work();
    }
    state.SetBytesProcessed(state.iterations() * static_cast<int64_t>(bytes));
  })->Unit(benchmark::kMicrosecond);
}

void add_benchmarks(const builders::ExampleFile& example) {
  const std::string name = example.path.substr(example.path.rfind('/') + 1);
  const auto file = std::make_shared<test::TestInput>(example.bytes, name);
  const uint64_t size = example.bytes.size();
  add_benchmark("recognise/" + example.path, size,
                [file] { benchmark::DoNotOptimize(recognise(file->input())); });
  if (const Format* format = find_format(example.format)) {
    add_benchmark("decode/" + example.path, size,
                  [file, format] { benchmark::DoNotOptimize(decode(*format, file->input())); });
    const auto decoded = std::make_shared<Decoded>(decode(*format, file->input()));
    add_benchmark("write/" + example.path, size,
                  [file, format, decoded] { write_outputs(*format, *decoded, file->source()); });
  }
}

}  // namespace
}  // namespace relicfs

int main(int argc, char** argv) {
  for (const auto& example : relicfs::builders::all_examples()) {
    relicfs::add_benchmarks(example);
  }
  benchmark::Initialize(&argc, argv);
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 1;
}
