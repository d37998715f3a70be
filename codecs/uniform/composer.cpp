#include "codecs/uniform/composer.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"
#include "codecs/uniform/attachments.h"
#include "codecs/uniform/encoding.h"
#include "codecs/uniform/flow.h"
#include "codecs/uniform/formatter.h"
#include "codecs/uniform/tables.h"
#include "codecs/uniform/tokens.h"

namespace relicfs::uniform {
namespace {

constexpr uint8_t kHeaderMacro = 0;
constexpr uint8_t kFooterMacro = 1;
constexpr size_t kDeepestMacro = 32;
constexpr size_t kMostPages = 10'000;
constexpr size_t kMostElements = 400'000;
// What macros may add, in bytes of their bodies, of which a token counts for at least kLeastCost.
constexpr size_t kMostExpansion = size_t{16} << 20U;
constexpr size_t kLeastCost = 16;
constexpr size_t kMostAttachmentWeight = size_t{96} << 20U;
constexpr size_t kTabStopsPerElement = 8;
constexpr std::string_view kOptionalHyphen = "\xC2\xAD";

class Composer {
 public:
  Composer(std::string_view bytes, std::string_view introducer, const CharsetChoice& charset,
           Report& report)
      : report_(report),
        tokens_(read_tokens(bytes, introducer, report)),
        decoder_(tokens_, charset),
        line_ends_(find_line_ends(tokens_)),
        formatter_(introducer, decoder_, document_.fonts, report),
        attachments_(introducer, document_, report),
        was_run_(tokens_.size()) {}

  Document compose(Metadata& metadata) {
    decoder_.report_losses(tokens_, report_);
    metadata.set("charset", decoder_.charset());
    try {
      run(0, tokens_.size());
      keep_unused_macros(metadata);
    } catch (const FormatError& error) {
      report_.lose(error.offset(), error.what());
    }
    end_last_page();
    find_tables();
    attachments_.finish(metadata);
    list_macro_names(metadata);
    return std::move(document_);
  }

 private:
  struct Macro {
    // The index of its kDefine.
    std::optional<size_t> definition;
    bool running = false;
    std::vector<FormatState::Saved> calls;
  };

  // What a call of the header or footer macro prints.
  struct RunningHead {
    Flow flow;
    std::string content;
  };

  void run(size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      const Token& token = tokens_[index];
      if (depth_ > 0 && !may_expand(token)) {
        return;
      }
      offset_ = token.offset;
      was_run_[index] = true;
      if (token.kind == Token::Kind::kDefine) {
        macros_[token.macro].definition = index;
        index = token.close;
      } else {
        obey(token);
      }
    }
  }

  void obey(const Token& token) {
    switch (token.kind) {
      case Token::Kind::kSwitch:
        return obey_switch(token.letter);
      case Token::Kind::kMove:
        if (const Gap gap = formatter_.apply_move(token); gap.width != 0) {
          add_inline(gap);
        }
        return;
      case Token::Kind::kBlock:
        return Formatter::is_setting(token) ? formatter_.apply_setting(token) : attach(token);
      case Token::Kind::kCall:
        return call(token);
      case Token::Kind::kUndo:
        return undo(token);
      default:
        return print(token.data);
    }
  }

  void obey_switch(char letter) {
    if (letter == '-') {
      add_text(kOptionalHyphen);
    } else if (letter == 'N') {
      if (document_.pages.size() + 1 == kMostPages) {
        throw FormatError(offset_,
                          fmt::format("the file passes the limit of {} pages", kMostPages));
      }
      end_page();
    } else {
      formatter_.apply_switch(letter);
    }
  }

  void print(std::string_view text) {
    if (head_) {
      head_->content += text;
    }
    while (!text.empty()) {
      const auto* end =
          std::ranges::find_if(text, [](char c) { return c == '\t' || c == '\n' || c == '\r'; });
      scratch_.clear();
      decoder_.append(scratch_, {text.begin(), end});
      add_text(scratch_);
      text = {end, text.end()};
      if (!text.empty()) {
        const char separator = text.front();
        text.remove_prefix(separator == '\r' && line_ends_ == LineEnds::kCrLf ? 2 : 1);
        separate(separator);
      }
    }
  }

  void separate(char separator) {
    if (separator == '\t') {
      count_elements(1);
      flow().add_tab(formatter_.style());
      return;
    }
    if (separator == '\n' && line_ends_ != LineEnds::kLf) {
      add_inline(LineBreak{});
    } else {
      const ParagraphLayout layout = formatter_.layout();
      count_elements(1 + (layout.ruler ? layout.ruler->stops.size() / kTabStopsPerElement : 0));
      flow().end_paragraph(layout, formatter_.style());
    }
    formatter_.start_line();
  }

  void add_text(std::string_view text) {
    if (!text.empty()) {
      count_elements(1);
      flow().add_text(formatter_.style(), text);
    }
  }

  void add_inline(Inline item) {
    count_elements(1);
    flow().add(std::move(item));
  }

  void count_elements(size_t count) {
    elements_ += count;
    if (elements_ > kMostElements) {
      throw FormatError(offset_, fmt::format("the text passes the limit of {} runs, tabs and "
                                             "paragraphs",
                                             kMostElements));
    }
  }

  void attach(const Token& block) {
    const Attachment& attachment = attachments_.use(block);
    if (attachment.weight > kMostAttachmentWeight - attachment_weight_) {
      report_.lose(offset_, "pictures, frames and data are shown more often than the limit allows");
      return;
    }
    attachment_weight_ += attachment.weight;
    if (head_) {
      head_->content += fmt::format("\x01{}\x01", block.offset);
    }
    if (attachment.picture) {
      add_inline(*attachment.picture);
    }
    if (block.letter == 'V') {
      close_paragraph(flow());
    }
    for (const Block& shown : attachment.blocks) {
      flow().add_after_paragraph(shown);
    }
  }

  bool may_expand(const Token& token) {
    if (expansion_ > kMostExpansion) {
      return false;
    }
    const bool decoded_once = token.kind == Token::Kind::kBlock && !Formatter::is_setting(token);
    expansion_ += std::max(kLeastCost, decoded_once ? 0 : token.data.size());
    if (expansion_ > kMostExpansion) {
      report_.lose(token.offset, fmt::format("macros pass the limit of {} bytes of expansion, so "
                                             "later calls are ignored",
                                             kMostExpansion));
    }
    return expansion_ <= kMostExpansion;
  }

  void call(const Token& token) {
    Macro& macro = macros_[token.macro];
    if (!macro.definition) {
      report_.lose(offset_, fmt::format("macro {} is called but not defined", token.macro));
    } else if (macro.running) {
      report_.lose(offset_, fmt::format("macro {} calls itself", token.macro));
    } else if (depth_ == kDeepestMacro) {
      report_.lose(offset_, fmt::format("macros nest deeper than the limit of {}", kDeepestMacro));
    } else if (token.macro > kFooterMacro || head_) {
      expand(macro);
    } else {
      head_.emplace();
      expand(macro);
      end_running_head(token.macro);
    }
  }

  void expand(Macro& macro) {
    const size_t definition = *macro.definition;
    macro.running = true;
    ++depth_;
    macro.calls.push_back(
        formatter_.state().record([&] { run(definition + 1, tokens_[definition].close); }));
    --depth_;
    macro.running = false;
  }

  void undo(const Token& token) {
    std::vector<FormatState::Saved>& calls = macros_[token.macro].calls;
    if (!calls.empty()) {
      formatter_.state().restore(calls.back());
      calls.pop_back();
    }
  }

  void end_running_head(uint8_t macro) {
    close_paragraph(head_->flow);
    if (!ascii::trim(head_->content).empty() &&
        heads_shown_.emplace(macro, std::move(head_->content)).second) {
      Blocks blocks = head_->flow.take();
      std::ranges::move(
          blocks, std::back_inserter(macro == kHeaderMacro ? document_.header : document_.footer));
    }
    head_.reset();
  }

  Flow& flow() { return head_ ? head_->flow : body_; }

  void close_paragraph(Flow& open) {
    if (open.in_paragraph()) {
      open.end_paragraph(formatter_.layout(), formatter_.style());
      formatter_.start_line();
    }
  }

  void end_page() {
    close_paragraph(body_);
    document_.pages.push_back({.blocks = body_.take()});
  }

  void end_last_page() {
    end_page();
    if (document_.pages.size() > 1 && document_.pages.back().blocks.empty()) {
      document_.pages.pop_back();
    }
  }

  void find_tables() {
    TableFinder finder(line_ends_ != LineEnds::kNative);
    for (Page& page : document_.pages) {
      finder.convert(page.blocks);
    }
    if (finder.passed_limit()) {
      report_.warn(0,
                   fmt::format("tables past the limit of {} tables or {} cells are shown as text",
                               TableFinder::kMostTables, TableFinder::kMostCells));
    }
  }

  // A macro that is never called prints nothing, but what it holds must not vanish.
  void keep_unused_macros(Metadata& metadata) {
    std::string text;
    for (size_t index = 0; index < tokens_.size(); ++index) {
      const Token& token = tokens_[index];
      if (was_run_[index]) {
        continue;
      }
      if (token.is_text()) {
        text += token.data;
      } else if (token.kind == Token::Kind::kClose && !text.empty() && text.back() != ' ') {
        text += ' ';
      } else if (token.kind == Token::Kind::kBlock && !Formatter::is_setting(token)) {
        attachments_.use(token);
      }
    }
    std::ranges::replace_if(text, [](char c) { return c >= '\t' && c <= '\r'; }, ' ');
    if (const std::string_view words = ascii::trim(text); !words.empty()) {
      metadata.set("unused_macro_text", decoder_.decoded(words));
    }
  }

  void list_macro_names(Metadata& metadata) const {
    Metadata::Table names;
    for (const Macro& macro : macros_) {
      if (macro.definition) {
        const Token& token = tokens_[*macro.definition];
        names.emplace_back(std::to_string(token.macro), decoder_.decoded(token.macro_name()));
      }
    }
    if (!names.empty()) {
      metadata.set("macros", std::move(names));
    }
  }

  Report& report_;
  const std::vector<Token> tokens_;
  const TextDecoder decoder_;
  const LineEnds line_ends_;
  Document document_;
  Formatter formatter_;
  Attachments attachments_;

  Flow body_;
  std::optional<RunningHead> head_;
  std::set<std::pair<uint8_t, std::string>> heads_shown_;
  std::array<Macro, kHighestMacro + 1> macros_;
  std::vector<bool> was_run_;
  std::string scratch_;

  uint64_t offset_ = 0;
  size_t depth_ = 0;
  size_t expansion_ = 0;
  size_t elements_ = 0;
  size_t attachment_weight_ = 0;
};

}  // namespace

void compose(std::string_view bytes, std::string_view introducer, const CharsetChoice& charset,
             Decoded& decoded) {
  decoded.model = Composer(bytes, introducer, charset, decoded.report).compose(decoded.metadata);
}

}  // namespace relicfs::uniform
