import java.io.BufferedReader;
import java.io.InputStreamReader;

import org.obolibrary.robot.CommandLineInterface;

/** Runs each line of standard input as the arguments of `robot`, so that Java starts only once. */
public class Robot {
    public static void main(String[] arguments) throws Exception {
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = lines.readLine()) != null; ) {
            CommandLineInterface.execute(line.trim().split("\\s+"));
        }
    }
}
