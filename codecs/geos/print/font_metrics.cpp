#include "codecs/geos/print/font_metrics.h"

#include <string_view>

namespace relicfs::geos {
namespace {

constexpr bool kUsEdition = false;
constexpr bool kGermanEdition = true;

// `widths` has a digit to base 36 for each code.
constexpr FontMetrics measured(FontWord word, bool is_german, int height, int baseline,
                               std::string_view widths) {
  FontMetrics metrics{word, is_german, height, baseline};
  for (size_t index = 0; index < kPrintableCodes; ++index) {
    const char digit = widths.at(index);
    metrics.widths[index] = static_cast<uint8_t>(digit <= '9' ? digit - '0' : digit - 'a' + 10);
  }
  return metrics;
}

constexpr std::array kMeasuredFonts{
    // BSW
    measured(font_word(0, 9), kUsEdition, 9, 6,
             "524666624466352753445455552344466655544562464866"
             "56554568666383684555553552252856553435686564246"),
    measured(font_word(0, 9), kGermanEdition, 9, 6,
             "524666624466352753445455552344466655544562464866"
             "56554568666665684555553552252856553435686555655"),
    // BSW 128
    measured(font_word(128, 9), kUsEdition, 9, 6,
             "636887835587463875667677773455578877766783585a88"
             "7876778a877595895777775773373b787756578b8776368"),
    measured(font_word(128, 9), kGermanEdition, 9, 6,
             "636887835587463875667677773455577877766783585a88"
             "7876778a877887895777775773373b787756578b8777777"),
    // University
    measured(font_word(1, 6), kUsEdition, 6, 4,
             "324646623364342543444444442334345554544552354655"
             "55544566444363473443443442342644443434464444245"),
    measured(font_word(1, 10), kUsEdition, 10, 7,
             "424869824466352563667666662346468666655662665866"
             "6666666a666353472555555553453855555545686554246"),
    measured(font_word(1, 12), kUsEdition, 12, 8,
             "424868924476362673778777772356579877766772776877"
             "7777878a666363482666665663463a666666566a6664247"),
    measured(font_word(1, 14), kUsEdition, 14, 10,
             "42586aa2448837268388888888235857ba88877982887a99"
             "899889ac888464692787885873483c788877678a8874248"),
    measured(font_word(1, 18), kUsEdition, 18, 13,
             "625b8bd2559a3927a4aabaaaa9236969dcaaa88aa29a8dab"
             "acbabacgaa94846c2888888883683e88888878ae8a85259"),
    measured(font_word(1, 24), kUsEdition, 24, 17,
             "726fafg266fa4b2ad4ddfddddd248b8cggdddbbdd2debgde"
             "ceddedekccb5a57g2bbbbb9bb47a4ibbbbab9bcibcb626d"),
    // California
    measured(font_word(2, 10), kUsEdition, 10, 7,
             "33476873444634346366666666335556a978877883676988"
             "7977789b787343463665665652352856664545686654345"),
    measured(font_word(2, 12), kUsEdition, 12, 8,
             "32476a83444645357477877777336677b989988993787b9a"
             "8a88989b9993434737656646623628666645466a7655255"),
    measured(font_word(2, 14), kUsEdition, 14, 9,
             "32486993446835246477877777237777ca89988992697a99"
             "8998898eaa8343682876775772362c777756476a6874247"),
    measured(font_word(2, 18), kUsEdition, 18, 13,
             "534bafd3556936369699999999339898hbbccaaca38d8ebe"
             "aebbbbbgcbb5657a58a9a97a93593d9aaa78799d9987377"),
    // Roma
    measured(font_word(3, 9), kUsEdition, 9, 6,
             "324668834456242454555555552256548867766784576a87"
             "6775688b886344353464544563374865554455696654244"),
    measured(font_word(3, 12), kUsEdition, 12, 8,
             "424669a3446635246666666666336565ba88988995597ba9"
             "899789ad998444673665664763474a756656576a7766265"),
    measured(font_word(3, 18), kUsEdition, 18, 12,
             "537b8ed3558945369888989899349997febdcaadc57cbfcd"
             "9db9bcdjddb5657938989879b5595fa999767aae9988287"),
    measured(font_word(3, 24), kUsEdition, 24, 16,
             "747ccih4779b4738b9babbbbbb34cac9jiffgedhi7agelhh"
             "ehgcfhiojhe6867c4ababa8cc55c5jcbbb798ccicc99397"),
    // Dwinelle
    measured(font_word(4, 18), kUsEdition, 18, 15,
             "669fbfg4888b494ab8babbabaa44aaa8ieeeffeefaehfkge"
             "ffhfghdiffc8a88c4998997a966b6fc8a9ab7cacba8656e"),
    // Cory
    measured(font_word(5, 12), kUsEdition, 12, 8,
             "34898994558848498488988888447778a888877884887b88"
             "7888888b888494584777775773374a777767577a7775257"),
    measured(font_word(5, 24), kUsEdition, 24, 17,
             "67fffhi799ff7f7hf7ffhfffff77edefjffffddff7ffdlff"
             "dfffdfflfff7h79g7ddddd9dd66d7jddddbd9edjddd939d"),
    // Commodore
    measured(font_word(26, 10), kUsEdition, 10, 7,
             "888888888888888888888888888888888888888888888888"
             "88888888888888888888888888888888888888888888888"),
    // LW_Roma
    measured(font_word(27, 9), kUsEdition, 9, 5,
             "334557723355333355555555553355548666655663465866"
             "56655668665333453454443553353755543434565544245"),
    measured(font_word(27, 10), kUsEdition, 10, 6,
             "334558823356333355555555553365649767766773476977"
             "67766779776333353454443553353855543435575544245"),
    measured(font_word(27, 12), kUsEdition, 12, 7,
             "34566a94446744436666666666337775b888877994597a98"
             "7887798b987434664565654663363966664536696656266"),
    measured(font_word(27, 14), kUsEdition, 14, 9,
             "35677cb4557845447777777777448886da99a98a955a9caa"
             "8a979aadaa9444674676765774474b777765477a7767377"),
    measured(font_word(27, 18), kUsEdition, 18, 11,
             "56799fe3669a6665999999999955aaa8hdccdbadd67dbgdd"
             "adcabddhddb656896898986995595e999967599d998949a"),
    measured(font_word(27, 24), kUsEdition, 24, 15,
             "78acckj688ce8887cccccccccc77eeebmhgghfdhh89hflhh"
             "dhgdfhhnhhf878bc8bcbcb8cc77c7jcccc897cchccbc5cd"),
    // LW_Cal
    measured(font_word(28, 9), kUsEdition, 9, 6,
             "233558623345333355555555553355559666665763565767"
             "67665668665333453555553552252755553535565553235"),
    measured(font_word(28, 10), kUsEdition, 10, 7,
             "23466972334633336666666666336665a777776772576878"
             "78776779666333363565663662252866663536575553236"),
    measured(font_word(28, 12), kUsEdition, 12, 8,
             "33477b83445734337777777777337777c889987993687a99"
             "8989798b887333674776773773363a77774637696664347"),
    measured(font_word(28, 14), kUsEdition, 14, 9,
             "34488c93556845348888888888338788e99aa99ba4698cab"
             "9ba99a9d999444684887884883373c888857487a7775357"),
    measured(font_word(28, 18), kUsEdition, 18, 12,
             "456aagc4667b5655aaaaaaaaaa55bbbaiccddcbed59cafde"
             "cedcbdchccb5558a6aa9aa5aa4494faaaa695a9d999656b"),
    measured(font_word(28, 24), kUsEdition, 24, 17,
             "579ddlg5889e7877dddddddddd77eeedogghhgfjh7cgdkhj"
             "gjhgfhgnggf777bd8ddcdd7dd55c5kdddd8c7dchccc868e"),
    // LW_Greek
    measured(font_word(29, 9), kUsEdition, 9, 5,
             "337557743355353355555555553355545766667673676877"
             "77556647676383654655545463655555555545665654245"),
    measured(font_word(29, 10), kUsEdition, 10, 6,
             "337568754456262355555555552276656868768683777a87"
             "87666859796373755756556664666665655656885755256"),
    measured(font_word(29, 12), kUsEdition, 12, 7,
             "34967a954467474366666666663377767989889794898b99"
             "997888598a84a4865877656574777767777757986866267"),
    measured(font_word(29, 14), kUsEdition, 14, 9,
             "45978cb65578383477777777774488868b9b99b9b59aadba"
             "ba89997b9b95a5a77988769685988888878868bb7977378"),
    measured(font_word(29, 18), kUsEdition, 18, 11,
             "56d9afe8669a6a65999999999955aaa8adcdbcebe6bddhee"
             "eeabbd8ecfc6g6c9acaa98a8b6baababaaab8bdc9c9949a"),
    measured(font_word(29, 24), kUsEdition, 24, 15,
             "78hcdkjb88cd8d87cccccccccc77dddbdhghfgiei8fhgmii"
             "jieffhbjgjg8l8gccfddcbdaf8eddedddddfaehhchcc5cd"),
    // LW_Barrows
    measured(font_word(30, 9), kUsEdition, 9, 5,
             "555555555555555555555555555555555555555555555555"
             "55555555555555555555555555555555555555555555555"),
    measured(font_word(30, 10), kUsEdition, 10, 6,
             "666666666666666666666666666666666666666666666666"
             "66666666666666666666666666666666666666666666666"),
    measured(font_word(30, 12), kUsEdition, 12, 7,
             "777777777777777777777777777777777777777777777777"
             "77777777777777777777777777777777777777777777777"),
    measured(font_word(30, 14), kUsEdition, 14, 8,
             "888888888888888888888888888888888888888888888888"
             "88888888888888888888888888888888888888888888888"),
    measured(font_word(30, 18), kUsEdition, 18, 10,
             "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"
             "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"),
    measured(font_word(30, 24), kUsEdition, 24, 14,
             "eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee"
             "eeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee"),
    // Superb
    measured(font_word(17, 24), kUsEdition, 24, 17,
             "a8dffhj777ea9b9agbigihgheg99bbbejjghgddjf7ghdqfj"
             "fkgffgiqhjgbhbbg9hieigffg7aj7rggiiecffemdgcb6bf"),
    // Brennens
    measured(font_word(22, 18), kUsEdition, 18, 12,
             "63498ca266883737b589b898993327282edbebbbd57dcjbd"
             "ddfaeeclgcd474885ba9b999b56bad89bba8cbaheab6262"),
    // Commodore_GE
    measured(font_word(129, 10), kGermanEdition, 10, 7,
             "888888888888888888888888888888888888888888888888"
             "88888888888888888888888888888888888888888888888"),
};

}  // namespace

const FontMetrics* find_metrics(FontWord word, bool is_german) {
  const FontMetrics* found = nullptr;
  for (const FontMetrics& metrics : kMeasuredFonts) {
    if (metrics.word == word && (found == nullptr || metrics.is_german == is_german)) {
      found = &metrics;
    }
  }
  return found;
}

}  // namespace relicfs::geos
