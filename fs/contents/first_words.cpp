#include "fs/contents/first_words.h"

#include <cstddef>
#include <string_view>

#include "codecs/support/utf8.h"
#include "codecs/writers/sheet_text.h"
#include "codecs/writers/text.h"

namespace relicfs {
namespace {

class FirstWords {
 public:
  bool is_full() const { return is_full_; }

  // Whole words.
  void add(std::string_view text) {
    for (const char c : text) {
      is_full_ = words_.size() >= kMostBytes && !utf8::is_continuation(c);
      if (is_full_) {
        return;
      }
      add(c == '\t' || c == '\n' ? ' ' : c);
    }
    add(' ');
  }

  std::string finish() const { return words_.substr(0, words_.rfind(' ')); }

 private:
  static constexpr size_t kMostBytes = 160;

  void add(char c) {
    if (c != ' ' || (!words_.empty() && words_.back() != ' ')) {
      words_ += c;
    }
  }

  std::string words_;
  bool is_full_ = false;
};

std::string first_words_of_document(const Document& document) {
  FirstWords words;
  for (const Page& page : document.pages) {
    for (const Block& block : page.blocks) {
      if (const auto* paragraph = std::get_if<Paragraph>(&block.value)) {
        words.add(write_inline_text(paragraph->content));
      } else if (const auto* heading = std::get_if<Heading>(&block.value)) {
        words.add(write_inline_text(heading->content));
      }
      if (words.is_full()) {
        return words.finish();
      }
    }
  }
  return words.finish();
}

std::string first_words_of_printout(const Printout& printout) {
  FirstWords words;
  for (size_t sheet = 0; sheet < printout.sheets.size() && !words.is_full(); ++sheet) {
    words.add(write_sheet_text(printout, sheet));
  }
  return words.finish();
}

}  // namespace

std::string first_words_of(const Decoded& decoded) {
  if (const auto* document = std::get_if<Document>(&decoded.model)) {
    return first_words_of_document(*document);
  }
  const auto* printout = std::get_if<Printout>(&decoded.model);
  return printout != nullptr ? first_words_of_printout(*printout) : "";
}

}  // namespace relicfs
