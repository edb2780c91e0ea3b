"""Help, and what is said about a wrong command line."""
import re
import unittest

from harness import EXAMPLES, USES, CommandTest

COMMANDS = sorted({line.split()[0] for line in USES})
DOCS = EXAMPLES.parents[1] / "docs"


class Usage(CommandTest):
    def test_help_and_version(self):
        overview = self.rlink("--help").stdout
        self.assertEqual(sorted(re.findall(r"^  ([a-z]+)  ", overview, re.M)), COMMANDS)
        self.assertEqual(self.rlink("", status=2).stderr, overview)
        self.assertEqual(self.rlink("help path").stdout, self.rlink("path -h").stdout)
        self.assertRegex(self.rlink("--version").stdout, r"\Arlink \d+\.\d+\.\d+\n\Z")

    def test_each_help_fits_and_its_example_runs(self):
        for example in EXAMPLES.iterdir():
            (self.folder / example.name).write_bytes(example.read_bytes())
        for command in COMMANDS:
            lines = self.rlink(f"{command} --help").stdout.splitlines()
            self.assertLessEqual(max(map(len, lines)), 80, command)
            self.assertTrue(lines[-1].startswith(f"  rlink {command} "))
            self.rlink(lines[-1].split("rlink", 1)[1])

    def test_the_manuals_name_every_command_and_flag_and_no_other(self):
        helps = "".join(self.rlink(f"{command} --help").stdout for command in COMMANDS)
        flag = re.compile(r"(?<![-\w])--[a-z][a-z-]*")
        for page in "command.md", "rlink.1":
            text = (DOCS / page).read_text().replace("\\-", "-").replace("\\fB", " ")
            self.assertEqual(set(flag.findall(text)), set(flag.findall(helps)), page)
            for command in COMMANDS:
                self.assertRegex(text, rf"(`| ){command} [A-Z\\]", page)

    def test_wrong_usage(self):
        for line, words in [
            ("diamter u.wkt", "did you mean 'diameter'"),
            ("radius u.wkt", "did you mean 'center'"),
            ("u.wkt", "choose info, path"),
            ("--json", "name a command"),
            ("info", "info needs FILE"),
            ("info u.wkt two.wkt", "'two.wkt' is one argument too many"),
            ("query u.wkt", "query needs PAIRS"),
            ("path u.wkt --from 0,0", "path needs --to POINT"),
            ("path u.wkt --form 0,0", "did you mean --from?"),
            ("path u.wkt --from --to 1,1", "--from needs a value: POINT"),
            ("eccentricity u.wkt --from 0,0 --from 0,1", "--from is given twice"),
            ("eccentricity u.wkt --from 0", "takes a point, X,Y, not '0'"),
            ("eccentricity u.wkt --from 0,0,0,1", "takes a point"),
            ("path u.wkt --from 0,nan --to 1,1", "takes a point"),
            ("path u.wkt --from 0,0, --to 1,1", "takes a point"),
            ("partition u.wkt --from 0,0", "takes a segment"),
            ("hops wires.txt --from -1", "whole number"),
            ("info u.wkt --approximate", "info does not take --approximate"),
            ("info u.wkt --json=yes", "takes no value"),
            ("info u.wkt -x", "no flag -x"),
            ("info u.wkt --threads 0", "from 1 to 4096"),
            ("info u.wkt --engine fast", "choose auto, pram or sequential"),
            ("info u.wkt --format dxf", "wkt"),
            ("info u.wkt --threshold dark", "takes a number"),
            ("info u.wkt --decimal dot", "point or comma"),
            ("info u.wkt --memory-limit lots", "500M"),
            ("info u.wkt --output a.doc", ".geojson"),
            ("info u.wkt --output-format doc", "choose text"),
            ("info u.wkt --json --svg -", "only one format"),
            ("info u.wkt --output ./u.wkt", "would replace the input"),
            ("info u.wkt --output a.svg --svg a.svg", "both name"),
            ("query - -", "only one input"),
            ("generate labyrinth 100", "choose maze"),
            ("generate maze 2^64", "whole number"),
        ]:
            with self.subTest(line):
                run = self.rlink(line, status=2)
                self.assertIn(words, run.stderr)
                self.assertIn("--help'", run.stderr)
                self.assertEqual((run.stdout, self.new_files()), ("", []))

    def test_a_file_may_look_like_a_flag(self):
        self.write("--json", "POLYGON ((0 0, 1 0, 1 1, 0 1))")
        self.assertIn("4 vertices", self.rlink("info -- --json").stdout)


if __name__ == "__main__":
    unittest.main()
