// Layout and PDF together, for documents of full pages of prose. The target is 1 ms a page.

#include <benchmark/benchmark.h>

#include <cstddef>
#include <map>
#include <random>
#include <string>
#include <string_view>

#include "codecs/format_table.h"
#include "codecs/writers/pdf.h"
#include "tests/builders/bravo/bravo_builder.h"
#include "tests/builders/geos/file_builder.h"
#include "tests/builders/press/press_builder.h"
#include "tests/support/test_input.h"

namespace relicfs {
namespace {

// A page has about 3,500 characters, and a few words in italics in each paragraph.
constexpr int kParagraphsOnAPage = 8;
constexpr int kLinesInAParagraph = 5;
constexpr size_t kLineLength = 85;

// NOLINTNEXTLINE(bugprone-random-generator-seed): every run gets the same text.
class Prose {
 public:
  std::string words(size_t length) {
    constexpr std::string_view kLetters =
        "eeeeeetttttaaaaooooiiinnnssshhhrrrddllcumwfgypbvkjxqzTAI,.";
    std::string text;
    while (text.size() < length) {
      for (size_t letters = 2 + (random_() % 7); letters > 0; --letters) {
        text += kLetters[random_() % kLetters.size()];
      }
      text += ' ';
    }
    return text;
  }
  std::string stress() { return words(kStressLength); }
  std::string rest_of_paragraph() {
    return words((kLinesInAParagraph * kLineLength) - kStressLength);
  }

 private:
  static constexpr size_t kStressLength = 15;

  std::minstd_rand random_;
};

std::string geowrite_document(size_t pages) {
  namespace geos = builders::geos;
  Prose prose;
  std::map<size_t, std::string> records;
  for (size_t page = 0; page < pages; ++page) {
    std::string& record = records[page] = geos::RulerEscape{.flags = 3}.bytes();
    for (int paragraph = 0; paragraph < kParagraphsOnAPage; ++paragraph) {
      record += geos::font_escape(0, 9, geos::kItalic) + prose.stress();
      record += geos::font_escape(0, 9) + prose.rest_of_paragraph() + "\r";
    }
    record += page + 1 == pages ? '\0' : '\f';
  }
  return geos::convert(geos::geowrite(records));
}

std::string bravo_document(size_t pages) {
  Prose prose;
  std::string file;
  for (size_t paragraph = 1; paragraph <= pages * kParagraphsOnAPage; ++paragraph) {
    const bool ends_page =
        paragraph % kParagraphsOnAPage == 0 && paragraph < pages * kParagraphsOnAPage;
    file += builders::bravo_paragraph(
        "e12j", {{.text = prose.stress(), .flags = "i"},
                 {.text = prose.rest_of_paragraph() + (ends_page ? "\f" : "")}});
  }
  return file;
}

std::string press_document(size_t pages) {
  Prose prose;
  builders::press::File file{.fonts = {{}, {.face = 1}}};
  for (size_t page = 0; page < pages; ++page) {
    builders::press::Entity entity;
    for (int line = 0; line < kParagraphsOnAPage * kLinesInAParagraph; ++line) {
      entity.at(3000, 25000 - (line * 500)).command({0x60, 100 + line});
      const std::string stress = line % kLinesInAParagraph == 0 ? prose.stress() : "";
      entity.font(1).text(stress).font(0).text(prose.words(kLineLength - stress.size()));
    }
    file.pages.push_back({entity});
  }
  return file.bytes();
}

// Decodes, typesets and writes. Gives the number of pages.
size_t print(const Format& format, const test::TestInput& file) {
  const Decoded decoded = decode(format, file.input());
  const auto write = [](const Printout& printout) {
    benchmark::DoNotOptimize(write_pdf(printout, {}));
    return printout.sheets.size();
  };
  return decoded.typesetter ? write(decoded.typesetter->typeset())
                            : write(std::get<Printout>(decoded.model));
}

void print_pages(benchmark::State& state, std::string_view format, std::string (*make)(size_t)) {
  test::TestInput file(make(static_cast<size_t>(state.range())));
  file.printing();
  size_t pages = 0;
  while (state.KeepRunning()) {
    pages += print(*find_format(format), file);
  }
  using Counter = benchmark::Counter;
  state.counters["pages"] = Counter(static_cast<double>(pages), Counter::kAvgIterations);
  state.counters["a_page"] =
      Counter(static_cast<double>(pages), Counter::kIsRate | Counter::kInvert);
}

void add_benchmarks(const char* format, std::string (*make)(size_t)) {
  for (const int pages : {1, 5, 50}) {
    benchmark::RegisterBenchmark(format, print_pages, format, make)
        ->Arg(pages)
        ->Unit(benchmark::kMicrosecond);
  }
}

}  // namespace
}  // namespace relicfs

int main(int argc, char** argv) {
  relicfs::add_benchmarks("geowrite", relicfs::geowrite_document);
  relicfs::add_benchmarks("bravo", relicfs::bravo_document);
  relicfs::add_benchmarks("press", relicfs::press_document);
  benchmark::Initialize(&argc, argv);
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 1;
}
